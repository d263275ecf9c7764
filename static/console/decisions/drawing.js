import { placeOf } from "../map/map.js";
import { cardKindOf } from "./card-kinds.js";

const AREA_STYLE = { tone: "accent", weight: 3, fillOpacity: 0.12 };
const LINK_STYLE = { tone: "accent", weight: 3, dashArray: "2 8" };

/** A dotted line from a suggestion to where its people go. */
export function linkTo(suggestion, place) {
  const coordinates = [suggestion, place].map(({ longitude, latitude }) => [longitude, latitude]);
  return { geometry: { type: "LineString", coordinates }, style: LINK_STYLE };
}

/** A suggestion on the map, as the spotlight takes it. */
export function drawingOf(suggestion) {
  const { geometry } = suggestion;
  const area = geometry.type === "Point" ? [] : [{ geometry, style: AREA_STYLE }];
  const shapes = [...area, ...cardKindOf(suggestion).shapes(suggestion)];
  return { places: [placeOf(suggestion)], shapes };
}
