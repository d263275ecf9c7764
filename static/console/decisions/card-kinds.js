/** What a card shows and draws for each action. An action without a kind gets a plain card. */

const PLAIN = {
  /** Elements that say what accepting will do. */
  plan: () => [],
  /** `{geometry, style}` to draw while the card is selected. */
  shapes: () => [],
};

const kinds = new Map();

export function addCardKind(action, kind) {
  kinds.set(action, { ...PLAIN, ...kind });
}

export function cardKindOf(suggestion) {
  return kinds.get(suggestion.action) ?? PLAIN;
}
