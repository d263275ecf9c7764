/** The legend, which is also the layers' switches. */

import { element } from "../core/dom.js";
import { map } from "./map.js";

const legend = document.getElementById("legend");

/**
 * Put a layer on the map and in the legend. `keys` are `[sample element, meaning]` pairs.
 * `start` is called when the layer is first shown, so one that stays off loads nothing.
 */
export function addLayer({ id, title, layer, keys, start, shown = true }) {
  const storageKey = `tocsin.layer.${id}`;
  const stored = localStorage.getItem(storageKey);
  const checked = stored ? stored === "on" : shown;
  const toggle = element("input", { type: "checkbox", checked, onchange });
  let hasStarted = false;

  function apply() {
    if (!toggle.checked) {
      layer.remove();
      return;
    }
    layer.addTo(map);
    if (!hasStarted) start();
    hasStarted = true;
  }

  function onchange() {
    localStorage.setItem(storageKey, toggle.checked ? "on" : "off");
    apply();
  }

  const samples = keys.map(([sample, meaning]) => {
    sample.ariaHidden = "true";
    return element("span.key", {}, sample, meaning);
  });
  const label = element("label", {}, toggle, title);
  legend.querySelector("ul").append(element("li", {}, label, ...samples));
  apply();
}

/** What a pop-up or tooltip says: a name, then lines of detail. All of it stays text. */
export function caption(name, ...details) {
  const lines = details.filter(Boolean).map((detail) => element("p", {}, detail));
  return element("div.caption", {}, element("strong", {}, name), ...lines);
}
