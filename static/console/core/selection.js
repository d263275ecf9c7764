import { Watched } from "./watched.js";

/** The one thing that is selected, as `{kind, id}`, or null. */
export const selection = new Watched(null);

export function select(kind, id) {
  selection.value = { kind, id };
}

export function selectedId(kind) {
  return selection.value?.kind === kind ? selection.value.id : null;
}

export function clearSelection() {
  selection.value = null;
}
