/** A card that spreads casualties over hospitals. */

import { element, fill } from "../../core/dom.js";
import { page } from "../../core/page.js";
import { counted, joined, minutes } from "../../core/words.js";
import { addCardKind } from "../card-kinds.js";
import { linkTo } from "../drawing.js";

function beds({ free_beds, basis }) {
  if (basis === "unknown") return "beds unknown";
  if (basis === "capacity") return `up to ${counted(free_beds, "bed")} (capacity)`;
  return free_beds ? `${counted(free_beds, "bed")} free` : "full";
}

function about(hospital) {
  const drive = hospital.duration_s === null ? "no safe route" : minutes(hospital.duration_s);
  return joined(drive, beds(hospital));
}

function receiving(plan) {
  return plan.hospitals.filter(({ casualties }) => casualties > 0);
}

/** On the selected card: every hospital that was looked at, with a number that can be changed. */
class SplitEditor {
  element = element("form.split", { hidden: true, onsubmit: (event) => event.preventDefault() });

  #relabel;
  #isEdited = false;

  constructor(relabel) {
    this.#relabel = relabel;
    this.element.addEventListener("input", () => {
      this.#isEdited = true;
      const total = this.changes().hospitals.reduce((sum, row) => sum + row.casualties, 0);
      relabel(`Accept with ${counted(total, "bed")}`);
    });
  }

  update({ isSelected, plan }) {
    if (this.#isEdited && isSelected) return;
    this.#isEdited = false;
    this.#relabel(null);
    this.element.hidden = !isSelected || !plan.hospitals.length;
    fill(this.element, this.element.hidden ? [] : plan.hospitals.map(splitRow));
  }

  changes() {
    if (!this.#isEdited) return {};
    const hospitals = [...this.element.elements].map(({ name, value }) => ({
      hospital: Number(name),
      casualties: Number(value),
    }));
    return { hospitals };
  }
}

function splitRow(hospital) {
  const count = element("input", {
    type: "number",
    min: 0,
    name: hospital.hospital,
    value: hospital.casualties,
    disabled: hospital.duration_s === null || !page.may_dispatch,
  });
  const name = element("strong", {}, hospital.name);
  return element("label", {}, count, name, element("span.quiet", {}, about(hospital)));
}

function planLine(hospital) {
  const share = element("strong", {}, `${hospital.casualties} to ${hospital.name}`);
  return element("p.plan", {}, share, ` · ${about(hospital)}`);
}

addCardKind("hospitals", {
  plan({ plan, obstacle, isSelected }) {
    const unplaced = `No known bed for ${counted(plan.unplaced, "casualty", "casualties")}.`;
    return [
      ...(isSelected ? [] : receiving(plan).map(planLine)),
      plan.unplaced > 0 && !obstacle && element("p.notice", {}, unplaced),
    ];
  },

  editor: (relabel) => new SplitEditor(relabel),

  shapes: (suggestion) => receiving(suggestion.plan).map((to) => linkTo(suggestion, to)),
});
