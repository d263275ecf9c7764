import { element } from "../core/dom.js";
import { inWords } from "../core/words.js";

/** In the order of the team list: those that need watching come first. */
export const STATUSES = ["assigned", "en_route", "on_scene", "free", "out_of_service"];

export function isBusy(team) {
  return team.status !== "free" && team.status !== "out_of_service";
}

export function statusBadge(status) {
  return element(`span.badge.${status}`, {}, inWords(status));
}
