/** What the net found, and one of its runs, firing by firing. */

import { element, fill } from "../../../core/dom.js";
import { counted } from "../../../core/words.js";
import { swatch } from "../../../map/shapes.js";
import { drawToken, exactly, inputsOf, KEYS, nameOf } from "./layer.js";

function verdict(net) {
  const { best, exact, runs } = net;
  if (!exact) return element("p.problem", {}, "No way is open to this vehicle, in any run.");
  const arrived = `${runs.filter((run) => run.arrived).length} of ${counted(runs.length, "run")}`;
  const found = `${arrived} arrived${best ? `, the best in ${exactly(best.duration_s)}` : ""}.`;
  if (!net.missed_best) return element("p", {}, `${found} The exact search agrees.`);
  const way = exact.zones.map(({ zone }) => nameOf(net, zone)).join(" → ");
  const missed = `The net missed the best way, which takes ${exactly(exact.duration_s)}: ${way}.`;
  return element("p.notice", {}, `${found} ${missed}`);
}

function runOption({ arrived, firings }, index, bestRun) {
  const end = arrived ? exactly(firings.at(-1).duration_s) : "stuck";
  const selected = index + 1 === bestRun;
  return element("option", { selected }, `${selected ? "Best" : "Run"} #${index + 1} · ${end}`);
}

export class Trace {
  #net;
  #ends;
  #step = 0;
  #runs = element("select", { "aria-label": "Run to trace", onchange: () => this.#go(0) });
  #back = element("button.small", { onclick: () => this.#go(this.#step - 1) }, "Back");
  #fire = element("button.small", { onclick: () => this.#go(this.#step + 1) }, "Fire");
  #token = element("p", { role: "status" });
  #fired = element("ol.firings");

  constructor(net, ends) {
    this.#net = net;
    this.#ends = ends;
    fill(this.#runs, net.runs.map((run, index) => runOption(run, index, net.best_run)));
    this.#go(0);
  }

  get parts() {
    const keys = Object.entries(KEYS).map(([words, style]) =>
      element("span.plan-key", {}, swatch(style), words),
    );
    return [
      verdict(this.#net),
      element("div.plan-picker", {}, this.#runs, this.#back, this.#fire),
      this.#token,
      element("p.quiet.net-keys", {}, keys),
      this.#fired,
    ];
  }

  #transition(origin, destination) {
    const { transitions } = this.#net;
    return transitions.find((each) => each.origin === origin && each.destination === destination);
  }

  #go(step) {
    const { firings, arrived } = this.#net.runs[this.#runs.selectedIndex];
    const [last, next] = [firings[step - 1], firings[step]];
    const place = last?.destination ?? this.#ends.origin;
    const done = firings.slice(0, step);
    const fired = done.map(({ origin, destination }) => this.#transition(origin, destination));
    const enabled = next?.enabled.map((zone) => this.#transition(place, zone)) ?? [];
    const end = arrived ? "It has arrived." : "It is stuck: no transition is enabled.";
    this.#step = step;
    this.#back.disabled = !last;
    this.#fire.disabled = !next;
    fill(
      this.#token,
      "The token is in ",
      element("strong", {}, nameOf(this.#net, place)),
      last ? ` after ${exactly(last.duration_s)}. ` : ". ",
      next ? `${counted(enabled.length, "transition")} can fire.` : end,
    );
    fill(this.#fired, fired.map((each) => this.#firing(each)));
    drawToken(this.#net, { fired, enabled, place, destination: this.#ends.destination });
  }

  #firing(transition) {
    const words = `→ ${nameOf(this.#net, transition.destination)}: ${transition.state}`;
    return element("li", {}, words, element("p.quiet", {}, inputsOf(transition)));
  }
}
