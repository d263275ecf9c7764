import { Feed } from "../live/feed.js";
import { get } from "./api.js";
import { page } from "./page.js";

/** The installation's name, mode, time zone, map and kinds of report. It always has a value. */
export const settings = new Feed({
  initial: page.settings,
  load: () => get(page.urls.settings),
  events: ["installation", "reportkind", "road.added", "road.deleted", "coastline", "load"],
});
