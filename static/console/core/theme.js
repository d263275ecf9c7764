import { Watched } from "./watched.js";

/** "light" or "dark". */
export const theme = new Watched(document.documentElement.dataset.theme);

export function switchTheme() {
  const other = theme.value === "dark" ? "light" : "dark";
  localStorage.setItem("tocsin.theme", other);
  document.documentElement.dataset.theme = other;
  theme.value = other;
}

let colours = {};
theme.watch(() => (colours = {}));

/** A colour from theme.css, such as "danger", for what is drawn without CSS. */
export function colour(name) {
  colours[name] ??= getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  return colours[name];
}
