/** The tools that are seldom needed, under one menu on the map. */

import "./evacuation/index.js";
import "./petri/index.js";
