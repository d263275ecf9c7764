/** Run `act` when a key is pressed alone, outside any field. */
export function onKey(key, act) {
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("textarea, select, input:not([type=checkbox], [type=radio])");
    const isChord = event.ctrlKey || event.metaKey || event.altKey;
    if (isTyping || isChord || event.defaultPrevented) return;
    if (event.key?.toLowerCase() !== key.toLowerCase()) return;
    event.preventDefault();
    act();
  });
}
