/** What the server wrote into the page: who is signed in, and where things are. */
export const page = JSON.parse(document.getElementById("page").textContent);
