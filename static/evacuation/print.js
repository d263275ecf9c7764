// Paper is white, whichever theme the console has.
document.documentElement.dataset.theme = "light";
document.getElementById("print").addEventListener("click", () => print());
