/** The words on gaps and shortages. Each steps aside from the pins and from the other labels. */

import { element } from "../../core/dom.js";
import { caption } from "../../map/legend.js";
import { map, placeOf } from "../../map/map.js";
import { pinMarker } from "../../map/pins.js";

const STEP_PX = 18;
const STEPS = Array.from({ length: 11 }, (_, number) => (number - 5) * STEP_PX);
const NEAREST_FIRST = STEPS.flatMap((right) => STEPS.map((down) => [right, down])).sort(
  (one, other) => Math.hypot(...one) - Math.hypot(...other),
);

export const labels = L.layerGroup();

let shown;

/** Each item has a place, two lines as its `label`, and `notes` for a tooltip. */
export function showLabels(items) {
  const content = JSON.stringify(items);
  if (content === shown) return;
  shown = content;
  labels.clearLayers();
  for (const item of items) {
    const [first, second] = item.label;
    const label = element("span.coverage-label", {}, element("strong", {}, first), " ", second);
    pinMarker(placeOf(item), label)
      .bindTooltip(() => caption(first, second, ...item.notes), { direction: "top" })
      .addTo(labels);
  }
}

function overlap(box, [right, down], other) {
  const across = box.left + right < other.right && other.left < box.right + right;
  return across && box.top + down < other.bottom && other.top < box.bottom + down;
}

function arrange() {
  const markers = map.getPane("markerPane");
  const own = markers.querySelectorAll(".coverage-label");
  if (!own.length) return;
  const taken = Array.from(markers.querySelectorAll(".pin"), (pin) => pin.getBoundingClientRect());
  for (const label of own) {
    label.style.transform = "";
    const box = label.getBoundingClientRect();
    const isClear = (step) => !taken.some((other) => overlap(box, step, other));
    const [right, down] = NEAREST_FIRST.find(isClear) ?? [0, 0];
    label.style.transform = `translate(${right}px, ${down}px)`;
    taken.push(label.getBoundingClientRect());
  }
}

map.on("zoomend", arrange);
new MutationObserver(arrange).observe(map.getPane("markerPane"), { childList: true });
