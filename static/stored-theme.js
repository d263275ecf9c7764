// A classic script in the head, so that a dark room never gets a white flash.
document.documentElement.dataset.theme =
  localStorage.getItem("tocsin.theme") ??
  (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
