import { element } from "./dom.js";
import { callApart, Watched } from "./watched.js";

/**
 * A list that never moves under the pointer.
 *
 * While the pointer is over `area`, rows keep their place and height, new ones go to the end and
 * those that are gone stay, greyed. When it leaves, the list takes its true order.
 *
 * `makeRow(item)` gives `{element, update(item), retire()}`, and maybe `lingerMs()`, which
 * keeps that row longer once it is gone.
 */
export class SteadyList {
  element = element("ul.rows");

  /** How many new rows wait at the end for their true place. */
  misplaced = new Watched(0);

  /** Rows on screen, with those that are gone but still shown. */
  length = new Watched(0);

  #entries = new Map();
  #items = [];
  #isHeld = false;
  #area;
  #makeRow;
  #lingerMs;

  constructor(area, makeRow, lingerMs = 0) {
    this.#area = area;
    this.#makeRow = makeRow;
    this.#lingerMs = lingerMs;
    area.addEventListener("pointerenter", () => (this.#isHeld = true));
    area.addEventListener("pointerleave", () => this.#release());
    area.addEventListener("pointerover", (event) => this.#fixHeights(event.target.closest(".row")));
    // What a person does in a row may change that row, which moves only the ones below.
    for (const type of ["click", "keydown"]) {
      area.addEventListener(type, (event) => freeHeight(event.target.closest(".row")), true);
    }
  }

  show(items) {
    this.#items = items;
    const ids = new Set(items.map((item) => item.id));
    for (const [id, entry] of this.#entries) {
      if (!ids.has(id)) this.#retire(entry);
    }
    items.forEach((item) => callApart(() => this.#update(item)));
    if (!this.#isHeld) this.#arrange();
    this.misplaced.value = this.#countMisplaced();
    this.length.value = this.#entries.size;
  }

  /** Bring a row into view. One that was asked for by keyboard overrules a resting pointer. */
  reveal(id) {
    const shown = this.#entries.get(id)?.row.element;
    if (!shown || shown.matches(":hover")) return;
    const wasHeld = this.#isHeld;
    this.#release();
    shown.scrollIntoView({ block: "nearest" });
    this.#isHeld = wasHeld;
    if (wasHeld) this.#fixHeights(null);
  }

  #update(item) {
    let entry = this.#entries.get(item.id);
    if (!entry || entry.goneAt) {
      const row = this.#makeRow(item);
      row.element.classList.add("row");
      if (entry) {
        row.element.style.height = entry.row.element.style.height;
        entry.row.element.replaceWith(row.element);
      } else {
        this.element.append(row.element);
      }
      entry = { row, isNew: true };
      this.#entries.set(item.id, entry);
    }
    const content = JSON.stringify(item);
    if (content !== entry.content) entry.row.update(item);
    entry.content = content;
  }

  #retire(entry) {
    if (entry.goneAt) return;
    const shown = entry.row.element;
    const hadFocus = shown.contains(document.activeElement);
    entry.goneAt = performance.now();
    fixHeight(shown, shown.getBoundingClientRect().height);
    shown.classList.add("gone");
    entry.row.retire();
    if (hadFocus) this.#area.focus({ preventScroll: true });
    this.#dropWhenDue(entry);
  }

  #leftMs({ row, goneAt }) {
    return goneAt + (row.lingerMs?.() ?? this.#lingerMs) - performance.now();
  }

  #dropWhenDue(entry) {
    if (this.#leftMs(entry) <= 0) return;
    setTimeout(() => {
      this.#dropWhenDue(entry);
      this.show(this.#items);
    }, this.#leftMs(entry));
  }

  #arrange() {
    for (const [id, entry] of this.#entries) {
      entry.isNew = false;
      if (!entry.goneAt) continue;
      fixHeight(entry.row.element, null);
      if (this.#leftMs(entry) <= 0) {
        entry.row.element.remove();
        this.#entries.delete(id);
      }
    }
    const focused = document.activeElement;
    let place = this.element.firstElementChild;
    for (const item of this.#items) {
      const shown = this.#entries.get(item.id).row.element;
      while (place?.classList.contains("gone")) place = place.nextElementSibling;
      if (shown === place) place = place.nextElementSibling;
      else this.element.insertBefore(shown, place);
    }
    if (focused !== document.activeElement) focused.focus({ preventScroll: true });
  }

  #countMisplaced() {
    const areNew = this.#items.map((item) => this.#entries.get(item.id).isNew);
    const hasGoneRows = this.#entries.size > this.#items.length;
    const early = hasGoneRows ? areNew : areNew.slice(0, areNew.lastIndexOf(false) + 1);
    return early.filter(Boolean).length;
  }

  #fixHeights(hovered) {
    const loose = [...this.element.children].filter((shown) => !shown.style.height);
    const unused = loose.filter((shown) => shown !== hovered || !shown.dataset.inUse);
    const heights = unused.map((shown) => shown.getBoundingClientRect().height);
    unused.forEach((shown, index) => fixHeight(shown, heights[index]));
  }

  #release() {
    this.#isHeld = false;
    for (const shown of this.element.querySelectorAll(".row:not(.gone)")) fixHeight(shown, null);
    this.show(this.#items);
  }
}

function fixHeight(shown, heightPx) {
  shown.style.height = heightPx === null ? "" : `${heightPx}px`;
  delete shown.dataset.inUse;
}

function freeHeight(shown) {
  if (!shown || shown.classList.contains("gone")) return;
  shown.style.height = "";
  shown.dataset.inUse = "yes";
}
