import { say } from "./dom.js";

const SHOWN_MS = 8000;

const news = document.getElementById("news");
let timer;

/** Say for a few seconds that something was done. Failures stay, beside what failed. */
export function announce(text) {
  say(news, text);
  clearTimeout(timer);
  timer = setTimeout(() => say(news, ""), SHOWN_MS);
}
