/** Counts the open suggestions, and blinks until somebody has looked at a new urgent one. */

import { element } from "../core/dom.js";
import { onKey } from "../core/keys.js";
import { select, selectedId, selection } from "../core/selection.js";
import { counted } from "../core/words.js";
import { isUrgent, suggestions } from "./suggestions.js";

const pageTitle = document.title;
const count = element("span");
const icon = element("span.bell-icon");
const bell = element("button.bell", { id: "bell", onclick: showNext }, icon, count);
document.getElementById("signals").append(bell);

let seen = new Set();

/** A card that escalates is new again. */
const sightOf = ({ id, escalated_at }) => `${id} ${escalated_at}`;

function unseen() {
  return (suggestions.value ?? []).filter((open) => isUrgent(open) && !seen.has(sightOf(open)));
}

/** Select the first new urgent card or, without one, the card after the selected one. */
function showNext() {
  const open = suggestions.value ?? [];
  const after = open.findIndex(({ id }) => id === selectedId("suggestion")) + 1;
  const next = unseen()[0] ?? open[after % open.length];
  if (!next) return;
  select("suggestion", next.id);
  document.querySelector(`[data-suggestion="${next.id}"] .title`).focus({ preventScroll: true });
}

function draw() {
  const ids = (suggestions.value ?? []).map(({ id }) => id);
  const isSeen = (one) => seen.has(sightOf(one)) || one.id === selectedId("suggestion");
  seen = new Set(suggestions.value?.filter(isSeen).map(sightOf));
  const fresh = unseen().length;
  const open = counted(ids.length, "open suggestion");
  const ofAll = fresh < ids.length ? ` of ${ids.length}` : "";
  count.textContent = fresh ? `${fresh} new${ofAll}` : ids.length;
  bell.classList.toggle("ringing", fresh > 0);
  bell.ariaLabel = fresh ? `${open}, ${fresh} new and urgent` : open;
  bell.title = `${bell.ariaLabel}. Show the next (S)`;
  document.title = ids.length ? `(${ids.length}) ${pageTitle}` : pageTitle;
}

onKey("s", showNext);
suggestions.watch(draw);
selection.watch(draw);
