import { timeAndDay } from "../../core/clock.js";
import { select } from "../../core/selection.js";
import { inWords, joined } from "../../core/words.js";
import { addLayer } from "../../map/legend.js";
import { placeOf } from "../../map/map.js";
import { pin, Pins } from "../../map/pins.js";
import { addSpotlight } from "../../map/spotlight.js";
import { dispatches, dispatchOf, teams } from "../feeds.js";
import { isBusy } from "../statuses.js";
import { ROUTE_STYLE } from "./routes.js";

const common = {
  describe: (team) => [
    team.name,
    joined(team.type_name, inWords(team.status)),
    `Position as of ${timeAndDay(team.position_at)}`,
  ],
  choose: ({ id }) => select("team", id),
};

// Only teams on a job carry their names, or a city's stations would cover its map.
const busy = new Pins({ ...common, zIndex: 4000, symbol: ({ name }) => pin("team.busy", name) });
const idle = new Pins({
  ...common,
  zIndex: 2000,
  symbol: ({ status }) => pin(`team.${status}`, status === "free" ? "✓" : "✕"),
});

function draw(all) {
  const withStatus = (wanted) => all.filter(({ status }) => status === wanted);
  busy.show(all.filter(isBusy));
  idle.show([...withStatus("free"), ...withStatus("out_of_service")]);
}

addLayer({
  id: "teams",
  title: "Teams",
  layer: L.layerGroup([busy.layer, idle.layer]),
  keys: [
    [pin("team.busy", "Name"), "on a job"],
    [pin("team.free", "✓"), "free"],
    [pin("team.out_of_service", "✕"), "out of service"],
  ],
  start: () => teams.watch(draw),
});

addSpotlight("team", [teams, dispatches], (id) => {
  const [team, geometry] = [teams.find(id), dispatchOf(id)?.route.geometry];
  const shapes = geometry ? [{ geometry, style: { ...ROUTE_STYLE, weight: 8 } }] : [];
  return team && { places: [placeOf(team)], shapes };
});
