/** A card that sends a team. */

import { element } from "../../core/dom.js";
import { distance, minutes } from "../../core/words.js";
import { PLANNED_ROUTE_STYLE } from "../../emergency/layers/routes.js";
import { addCardKind } from "../card-kinds.js";

addCardKind("dispatch", {
  plan({ plan }) {
    if (!plan?.route) return [];
    const { duration_s, distance_m, warnings } = plan.route;
    return [
      element(
        "p.plan",
        {},
        element("strong", {}, plan.team_name),
        ` · ${minutes(duration_s)} · ${distance(distance_m)}`,
      ),
      ...warnings.map((warning) => element("p.notice", {}, warning)),
    ];
  },

  shapes: ({ plan }) =>
    plan?.route ? [{ geometry: plan.route.geometry, style: PLANNED_ROUTE_STYLE }] : [],
});
