// @ts-check
// Keeps what the daemon acts on the same as what the user sees.
"use strict";

/** Longer than it can take to notice that the connection has gone silent, in milliseconds. */
const editsInDoubt = 15_000;

/** @type {Map<Element, number>} When each control was last edited. */
const editedAt = new Map();

/** The control that took the first click of a double click, and what it said then. */
let firstClicked = { control: /** @type {Element | null} */ (null), label: "" };

/** @returns {Record<string, string>} What each field of the open form holds, by its name. */
function formTexts() {
  const editable = "#action [name]:not([readonly])";
  const controls = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(editable));
  return Object.fromEntries(Array.from(controls, control => [control.name, textOf(control)]));
}

function textOf(/** @type {HTMLInputElement} */ control) {
  if (control.type === "checkbox") return control.checked ? control.value : "";
  if (control.type === "file") return control.files?.[0]?.name ?? "";
  return control.value;
}

/** Brings the field at fault into view, or else the what-if. */
function revealOutcome() {
  const faulty = /** @type {HTMLElement | null} */ (document.querySelector('#action [aria-invalid="true"]'));
  faulty?.closest("details")?.setAttribute("open", "");
  faulty?.focus();
  (faulty?.closest(".field") ?? document.getElementById("outcome"))?.scrollIntoView({ block: "nearest" });
}

/** Tells the daemon again of each edit that it may have missed, in any control of the page. */
function repeatEdits(/** @type {number} */ lostAt) {
  for (const [control, time] of editedAt) {
    if (time < lostAt - editsInDoubt) continue;
    for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

function noteEdit(/** @type {Event} */ event) {
  for (const control of editedAt.keys()) {
    if (!control.isConnected) editedAt.delete(control);
  }
  if (event.target instanceof Element) editedAt.set(event.target, performance.now());
}

/**
 * The second half of a double click counts only on the very control of the first, if that still says the same.
 * Another row may have slid under the pointer, a dialog may have closed, or Pause become Run. A form's own button
 * never counts it, since that asks for the what-if and then confirms it.
 */
function dropStrayClick(/** @type {MouseEvent} */ event) {
  const control = event.target instanceof Element ? event.target.closest("button, a") : null;
  const label = control?.getAttribute("aria-label") ?? control?.textContent ?? "";
  if (event.detail <= 1) {
    firstClicked = { control, label };
    return;
  }
  const isAsBefore = control === firstClicked.control && label === firstClicked.label;
  if (control === null || (isAsBefore && !control.matches('[form="action"]'))) return;
  event.preventDefault();
  event.stopPropagation();
}

/** A held key would open a form, ask for its what-if and confirm it. */
function dropHeldEnter(/** @type {KeyboardEvent} */ event) {
  if (event.repeat && event.key === "Enter" && document.getElementById("action")) event.preventDefault();
}

addEventListener("input", noteEdit, true);
addEventListener("click", dropStrayClick, true);
addEventListener("keydown", dropHeldEnter, true);
