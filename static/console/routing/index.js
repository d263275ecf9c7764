/** The roads that are not simply open. */

import { getAll } from "../core/api.js";
import { inWords, joined, numbers } from "../core/words.js";
import { Feed } from "../live/feed.js";
import { addLayer } from "../map/legend.js";
import { Shapes, swatch } from "../map/shapes.js";

const STYLES = {
  closed: { tone: "danger", weight: 7, lineCap: "butt" },
  precaution: { tone: "amber", weight: 6, dashArray: "9 5", lineCap: "butt" },
};

const conditions = new Feed({ load: () => getAll("road-conditions/"), events: ["road", "load"] });

const shapes = new Shapes({
  style: (road) => STYLES[road.state],
  describe: (road) => [
    road.name || "Road without a name",
    joined(
      inWords(road.state),
      road.flood_cm > 0 && `water ${Math.round(road.flood_cm)} cm`,
      road.debris > 0 && `debris ${road.debris} of 10`,
    ),
    road.reports.length > 0 && `From reports ${numbers(road.reports)}`,
  ],
});

addLayer({
  id: "roads",
  title: "Roads",
  layer: shapes.layer,
  keys: Object.entries(STYLES).map(([state, style]) => [swatch(style), state]),
  start: () => conditions.watch((roads) => shapes.show(roads.filter(({ state }) => STYLES[state]))),
});
