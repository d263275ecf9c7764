// Lights the paths through the box of a rule graph that is pointed at.

/** The lines that can be followed from a box, from each line's `near` end to its `far` one. */
function linesFrom(key, lines, near, far) {
  const own = lines.filter((line) => line.dataset[near] === key);
  return own.flatMap((line) => [line, ...linesFrom(line.dataset[far], lines, near, far)]);
}

function light({ target }) {
  document.querySelectorAll(".rule-graph .lit").forEach((part) => part.classList.remove("lit"));
  const box = target.closest(".rule-graph .box");
  if (!box) return;
  const graph = box.closest("svg");
  const lines = [...graph.querySelectorAll("path")];
  const { key } = box.dataset;
  const followed = [
    ...linesFrom(key, lines, "start", "end"),
    ...linesFrom(key, lines, "end", "start"),
  ];
  const keys = new Set(followed.flatMap((line) => [line.dataset.start, line.dataset.end]));
  const boxes = [...graph.querySelectorAll(".box")].filter((each) => keys.has(each.dataset.key));
  for (const part of [...followed, ...boxes]) part.classList.add("lit");
}

document.addEventListener("mouseover", light);
document.addEventListener("focusin", light);
