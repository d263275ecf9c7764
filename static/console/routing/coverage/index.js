/** Who is too far from a free team, and the teams that move up for them. */

import "./layer.js";
import "./move-ups.js";
