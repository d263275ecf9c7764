import { getAll } from "../../core/api.js";
import { counted, joined } from "../../core/words.js";
import { Feed } from "../../live/feed.js";
import { addLayer } from "../../map/legend.js";
import { Shapes, swatch } from "../../map/shapes.js";

const LAYERS = [
  {
    kind: "inundation",
    title: "Inundation zones",
    noun: "Inundation zone",
    style: { tone: "water", weight: 1, opacity: 0.6, fillOpacity: 0.35, hatched: true },
  },
  {
    kind: "district",
    title: "Zones",
    noun: "Zone",
    style: { tone: "quiet", weight: 1.5, opacity: 0.35, dashArray: "7 5", fillOpacity: 0 },
  },
];

function people({ residents, workers }) {
  return joined(
    residents !== null && counted(residents, "resident"),
    workers !== null && counted(workers, "worker"),
  );
}

for (const { kind, title, noun, style } of LAYERS) {
  const feed = new Feed({
    load: () => getAll("zones/", { kind }),
    events: ["zone", "load"],
    background: true,
  });
  const shapes = new Shapes({
    level: "bottom",
    style: () => style,
    describe: (zone) => [zone.name, noun, people(zone)],
  });
  addLayer({
    id: `${kind}-zones`,
    title,
    layer: shapes.layer,
    keys: [[swatch(style)]],
    start: () => feed.watch((zones) => shapes.show(zones)),
  });
}
