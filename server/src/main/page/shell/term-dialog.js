// Mutes a term, or merges it with another, from wherever it is shown.

import { linkTo, reload } from "../common/address.js";
import { call, get, messageOf } from "../common/api.js";
import { button, find, h, say, show, valuesOf } from "../common/dom.js";
import { narrow, narrowByField } from "../common/query.js";
import { toast } from "../common/toast.js";

const dialog = find("#term-dialog", HTMLDialogElement);
const form = find("#merge", HTMLFormElement);
const error = find("#term-dialog .error");

let chosen = "";

/**
 * A row of a list of terms, with a button for the term at its end.
 * @param {HTMLElement} row
 * @param {string} term
 * @param {boolean} isField
 */
export function termRow(row, term, isField) {
  const attributes = {
    class: "plain more",
    "aria-label": `Mute or merge ${term}`,
    title: "Mute or merge",
    "data-key": `more ${term}`,
  };
  return h(
    "div",
    { class: "term-row" },
    row,
    button("⋯", () => openTermDialog(term, isField), attributes),
  );
}

/**
 * @param {string} term
 * @param {string} key
 */
export function termChip(term, key) {
  return button(term, () => openTermDialog(term, false), {
    class: "chip",
    dir: "auto",
    title: "Explore, mute or merge",
    "data-key": key,
  });
}

/**
 * @param {string} term
 * @param {boolean} isField the value of a field, which analysis does not touch and so cannot merge
 */
export function openTermDialog(term, isField) {
  chosen = term;
  say(find("#term-title"), term);
  say(error, "");
  find("#explore-term", HTMLAnchorElement).href = linkTo("explore", {
    q: (isField ? narrowByField : narrow)("", term),
  });
  form.reset();
  form.hidden = isField;
  show(find("#forms"));
  dialog.showModal();
  if (!isField) attempt(offerForms);
}

/**
 * @param {string} term
 * @param {boolean} muted
 */
export async function setMuted(term, muted) {
  await call(muted ? "PUT" : "DELETE", `muted/${encodeURIComponent(term)}`, {}, null);
  reload();
}

async function offerForms() {
  /** @type {Suggestions} */
  const { forms = [] } = await get("suggest", { prefix: chosen });
  show(find("#forms"), ...forms.map(({ term }) => h("option", { value: term })));
}

async function mute() {
  const term = chosen;
  await setMuted(term, true);
  dialog.close();
  const undo = () => setMuted(term, false).catch((failure) => toast(messageOf(failure)));
  toast(`Muted “${term}”. `, button("Undo", undo, { class: "plain" }));
}

async function merge() {
  const kept = (valuesOf(form).term ?? "").toLowerCase();
  /** @type {Analysis} */
  const { synonyms, version } = await get("analysis");
  if (version < 2) throw new Error("This index uses analysis 1, which cannot merge terms. Change it in the settings.");
  // A term can stand in only one group, whose first term is the one that is shown.
  const joined = synonyms.filter((group) => group.includes(kept) || group.includes(chosen));
  const group = [...new Set([kept, chosen, ...joined.flat()])];
  await call("PUT", "analysis", {}, { synonyms: [...synonyms.filter((other) => !joined.includes(other)), group] });
  dialog.close();
  toast(`“${chosen}” will count as “${kept}” once the text has been analysed again.`);
  reload();
}

/** @param {() => Promise<void>} action */
function attempt(action) {
  action().catch((failure) => say(error, messageOf(failure)));
}

find("#mute").addEventListener("click", () => attempt(mute));
find("#explore-term").addEventListener("click", () => dialog.close());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(merge);
});
