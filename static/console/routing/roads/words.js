import { now, timeAndDay } from "../../core/clock.js";
import { joined } from "../../core/words.js";

export const STATE_NAMES = { open: "Open", precaution: "Precaution", closed: "Closed" };

/** The inputs of a road's score, and the score. Empty when nothing is reported. */
export function evidence({ flood_cm, debris, tsunami_level, score }) {
  const inputs = joined(
    flood_cm > 0 && `Water ${Math.round(flood_cm)} cm`,
    debris > 0 && `Debris ${debris} of 10`,
    tsunami_level > 0 && `Tsunami level ${tsunami_level}`,
  );
  return inputs && joined(inputs, `score ${score.toFixed(1)}`);
}

export function decidedBy({ decided_by, decided_at, expires_at, reason }) {
  const expiry = Date.parse(expires_at) > now() ? "until" : "ran out";
  return `by ${decided_by} at ${timeAndDay(decided_at)}, ${expiry} ${timeAndDay(expires_at)}: ${reason}`;
}
