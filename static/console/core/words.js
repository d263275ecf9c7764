/** Numbers and codes, as a dispatcher reads them. */

export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString("en-GB")} ${count === 1 ? noun : plural}`;
}

/** "out_of_service" becomes "Out of service". */
export function inWords(code) {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll("_", " ");
}

export function minutes(durationS) {
  return durationS < 45 ? "under 1\u00a0min" : `${Math.round(durationS / 60)}\u00a0min`;
}

export function distance(distanceM) {
  const roundedM = Math.round(distanceM / 10) * 10;
  return roundedM < 1000 ? `${roundedM}\u00a0m` : `${(distanceM / 1000).toFixed(1)}\u00a0km`;
}

/** Report numbers, such as "#31 #32 and 4 more". */
export function numbers(ids, most = 6) {
  const shown = ids.slice(0, most).map((id) => `#${id}`).join(" ");
  return ids.length > most ? `${shown} and ${ids.length - most} more` : shown;
}

export function joined(...parts) {
  return parts.filter(Boolean).join(" · ");
}

/** For searching without regard to capitals or accents. */
export function folded(text) {
  return text.normalize("NFD").replace(/\p{Diacritic}/gu, "").toLowerCase();
}

export const compareNames = new Intl.Collator(undefined, { numeric: true }).compare;

const NUMBER_AND_UNIT =
  /(\d) (?=(?:[ckm]?m|km\/h|s|min|h|°C|%|people|person|of \d+)(?![\p{L}'’]))/gu;

/** A server's sentence, in which no line breaks between a number and its unit. */
export function unbroken(text) {
  return text.replace(NUMBER_AND_UNIT, "$1\u00a0");
}
