/** The situation: the header, incidents, teams, places, the protocol and the call form. */

import "./header/identity.js";
import "./header/health.js";
import "./panels/incidents.js";
import "./panels/teams.js";
import "./panels/protocol.js";
import "./drawers/sources.js";
import "./drawers/outbox.js";
import "./layers/incidents.js";
import "./layers/teams.js";
import "./layers/routes.js";
import "./layers/readings.js";
import "./layers/facilities.js";
import "./layers/zones.js";
import "./call/form.js";

import { onKey } from "../core/keys.js";
import { clearSelection } from "../core/selection.js";
import { showCity } from "../map/map.js";

function showWholeCity() {
  clearSelection();
  showCity();
}

onKey("Escape", clearSelection);
onKey("c", showWholeCity);
document.getElementById("whole-city").addEventListener("click", showWholeCity);
