import { getAll } from "../../core/api.js";
import { Commands } from "../../core/commands.js";
import { button, element } from "../../core/dom.js";
import { announce } from "../../core/news.js";
import { page } from "../../core/page.js";
import { Feed } from "../../live/feed.js";
import { map } from "../../map/map.js";
import { decidedBy, STATE_NAMES } from "./words.js";

export const closures = new Feed({
  load: () => getAll("closures/", { active: true }),
  events: ["road.closure_added", "road.closure_lifted", "road.set"],
});

/** What a pop-up says of a closure. */
export function closureLines(closure) {
  const said = `${STATE_NAMES[closure.state]} ${decidedBy(closure)}`;
  return [element("span.about-closure", {}, said), page.may_dispatch && liftButton(closure.id)];
}

function liftButton(id) {
  const holder = element("span");
  const commands = new Commands(holder, closures);
  async function lift() {
    if (!(await commands.send(`closures/${id}/lift/`))) return;
    map.closePopup();
    announce(`Closure #${id} is lifted.`);
  }
  holder.append(button("button.small", `Lift closure #${id}`, lift), commands.problem);
  return holder;
}
