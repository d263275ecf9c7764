// The rule form: words put in by a click, and only the fields of the chosen action.

const form = document.querySelector("#rule_form");
const { action, condition } = form.elements;
const wordList = form.querySelector(".word-list");

function showFieldsOfAction() {
  for (const field of form.querySelectorAll("[data-for-actions]")) {
    const isRead = field.dataset.forActions.split(" ").includes(action.value);
    field.closest(".form-row").hidden = !isRead;
  }
}

function replaceInCondition(text, start, end) {
  condition.setRangeText(text, start, end, "end");
  condition.focus();
  condition.dispatchEvent(new Event("input", { bubbles: true }));
}

function insert(word) {
  const { value, selectionStart, selectionEnd } = condition;
  const gap = /[^\s(]$/.test(value.slice(0, selectionStart)) ? " " : "";
  replaceInCondition(`${gap}${word} `, selectionStart, selectionEnd);
}

function filterWords({ target }) {
  const wanted = target.value.trim().toLowerCase();
  for (const row of wordList.querySelectorAll("li")) {
    row.hidden = !row.textContent.toLowerCase().includes(wanted);
  }
}

form.addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.insert) insert(dataset.insert);
  if (dataset.mended) replaceInCondition(dataset.mended, 0, condition.value.length);
});
wordList.addEventListener("input", filterWords);
action.addEventListener("change", showFieldsOfAction);

condition.setSelectionRange(condition.value.length, condition.value.length);
showFieldsOfAction();
