// @ts-check
"use strict";

const hint = "Point at a task, or reach it with the Tab key, to follow it through the figure.";

/** @type {Element | null} */
let pointed = null;
/** @type {Element | null} */
let focused = null;
/** @type {Element | null} */
let shown = null;

/**
 * @param {EventTarget | null} target
 * @returns {Element | null}
 */
function taskAt(target) {
  return target instanceof Element ? target.closest(":is(article, .lead) [data-task]") : null;
}

/**
 * Lights one task wherever it appears in a finding, or none.
 * @param {Element | null | undefined} finding
 * @param {string | null} task
 * @returns {void}
 */
function light(finding, task) {
  const readout = finding?.querySelector(".readout");
  if (!finding || !(readout instanceof HTMLElement)) return;
  finding.classList.toggle("following", task !== null);
  for (const mark of finding.querySelectorAll("[data-task]")) {
    mark.classList.toggle("lit", mark.getAttribute("data-task") === task);
  }
  // Each tooltip reads "Task NAME: FACTS", and the facts hold no colon.
  const [inTree, ...inCharts] = Array.from(finding.querySelectorAll(".task.lit > title"), (title) => title.textContent ?? "");
  const places = inCharts.map((text) => text.slice(text.lastIndexOf(": ") + 2));
  readout.textContent = task === null ? hint : `${inTree}. It runs on ${places.join(" above, and on ")}${places.length > 1 ? " below" : ""}.`;
  readout.hidden = false;
}

/** @returns {void} */
function update() {
  const next = pointed ?? focused;
  if (next === shown) return;
  light(shown?.closest("article, .lead"), null);
  light(next?.closest("article, .lead"), next?.getAttribute("data-task") ?? null);
  shown = next;
}

for (const finding of document.querySelectorAll("article, .lead")) light(finding, null);

document.addEventListener("pointerover", (event) => {
  pointed = taskAt(event.target);
  update();
});
document.addEventListener("focusin", (event) => {
  pointed = null;
  focused = taskAt(event.target);
  update();
});
document.addEventListener("focusout", () => {
  focused = null;
  update();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  pointed = focused = null;
  update();
});
