/** What the tools' forms are made of. */

import { getAll } from "../../core/api.js";
import { element, fill } from "../../core/dom.js";
import { compareNames } from "../../core/words.js";
import { Feed } from "../../live/feed.js";

export const zones = new Feed({
  load: async () => (await getAll("zones/")).sort((a, b) => compareNames(a.name, b.name)),
  events: ["zone", "load"],
});

export function numberField(label, name, attributes) {
  const input = element("input", { type: "number", name, min: 1, ...attributes });
  return element("label.field", {}, label, input);
}

/** Give a list new `[value, words]` pairs. What was chosen stays, while it is among them. */
export function offer(select, options) {
  const chosen = select.value;
  const optionFor = ([value, words]) =>
    element("option", { value, selected: String(value) === chosen }, words);
  fill(select, options.map(optionFor));
}
