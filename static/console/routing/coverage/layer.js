/** Gaps and shortages in red, each with its label, and in grey what no station is near to. */

import { get } from "../../core/api.js";
import { element } from "../../core/dom.js";
import { counted } from "../../core/words.js";
import { Feed } from "../../live/feed.js";
import { addLayer, caption } from "../../map/legend.js";
import { map, placeOf } from "../../map/map.js";
import { pinMarker } from "../../map/pins.js";
import { Shapes, swatch } from "../../map/shapes.js";

// A wash with a hairline: a wide red line is a closed road.
const GAP_STYLE = { tone: "danger", weight: 1, opacity: 0.7, fillOpacity: 0.14 };
const SHORTAGE_STYLE = { tone: "danger", weight: 2, dashArray: "5 5", fillOpacity: 0.08 };
const REMOTE_STYLE = { tone: "quiet", weight: 1, opacity: 0.5, dashArray: "1 4", fillOpacity: 0.1 };

const MOST_GAPS_LABELLED = 6;
const CHANGES = ["coveragestandard", "load", "zone", "facility", "road", "team", "dispatch.sent"];

// Teams and reports come by the second. Where they change a gap, Tocsin reports that itself.
const coverage = new Feed({
  load: async () => (await get("coverage/")).results,
  events: [...CHANGES, "report"],
  concerns: ({ event, actor }) =>
    event.startsWith("report.") ? actor === "Tocsin" : event !== "team.moved",
  background: true,
});

function amountOf({ amount }, { unit }) {
  return unit === "people" ? counted(amount, "person", "people") : `${amount} km of streets`;
}

function notes({ move_up }, { unit, free_teams, teams }) {
  return [
    `${free_teams} of ${teams} are free.`,
    move_up && `${move_up.team_name} could move up to ${move_up.place_name}.`,
    unit !== "people" && "No population is known, so street length stands in for it.",
  ];
}

function gapsOf(type) {
  return type.gaps.map((gap, number) => ({
    ...gap,
    style: GAP_STYLE,
    label: number < MOST_GAPS_LABELLED && [
      amountOf(gap, type),
      `${type.type_name} over ${type.minutes} min`,
    ],
    notes: notes(gap, type),
  }));
}

function shortagesOf(type) {
  return type.shortages.map((shortage) => ({
    ...shortage,
    style: SHORTAGE_STYLE,
    label: [`${shortage.amount} missing`, `${type.type_name} for ${shortage.event}`],
    notes: [`${shortage.free} free within ${type.event_minutes} min.`, ...notes(shortage, type)],
  }));
}

const lacks = new Shapes({ level: "bottom", style: ({ style }) => style });
const labels = L.layerGroup();

function labelMarker({ label: [amount, missing], notes: lines, ...place }) {
  const label = element("span.coverage-label", {}, element("strong", {}, amount), ` · ${missing}`);
  return pinMarker(placeOf(place), label, { zIndexOffset: -1000 }).bindTooltip(
    () => caption(`${amount} · ${missing}`, ...lines),
    { direction: "top" },
  );
}

/** A label that would cover an earlier one goes below it. */
function stackLabels() {
  const placed = [];
  const covers = (one, other) =>
    one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
  for (const marker of labels.getLayers()) {
    const label = marker.getElement()?.firstChild;
    for (let line = 0; label && line <= placed.length; line += 1) {
      label.style.setProperty("--stacked", line);
      if (!placed.some((box) => covers(box, label.getBoundingClientRect()))) break;
    }
    if (label) placed.push(label.getBoundingClientRect());
  }
}

function drawLacks(types) {
  const all = types.flatMap((type) => [...gapsOf(type), ...shortagesOf(type)]);
  lacks.show(all.map(({ geometry, style }, id) => ({ id, geometry, style })));
  labels.clearLayers();
  all.filter(({ label }) => label).forEach((lack) => labelMarker(lack).addTo(labels));
  stackLabels();
}

map.on("zoomend", stackLabels);
labels.on("add", stackLabels);

addLayer({
  id: "coverage",
  title: "Coverage",
  layer: L.layerGroup([lacks.layer, labels]),
  keys: [
    [swatch(GAP_STYLE), "gap"],
    [swatch(SHORTAGE_STYLE), "too few for an event"],
  ],
  start: () => coverage.watch(drawLacks),
});

const remote = new Shapes({
  level: "bottom",
  style: () => REMOTE_STYLE,
  describe: ({ lines }) => lines,
});

function drawRemote(types) {
  const areas = types.flatMap((type) =>
    type.remote.map((area, number) => ({
      id: `${type.type} ${number}`,
      geometry: area.geometry,
      lines: [amountOf(area, type), `${type.type_name}: over ${type.minutes} min from every station`],
    })),
  );
  remote.show(areas);
}

addLayer({
  id: "remote",
  title: "Far from every station",
  layer: remote.layer,
  keys: [[swatch(REMOTE_STYLE)]],
  start: () => coverage.watch(drawRemote),
});
