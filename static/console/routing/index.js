/** What the routing app adds to the console. */

import "./roads/index.js";
import "./coverage/index.js";
import "./planning/index.js";
