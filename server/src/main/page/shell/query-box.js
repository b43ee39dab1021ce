// The query box, which completes the word before the caret from the index.

import { currentState, go } from "../common/address.js";
import { get } from "../common/api.js";
import { find, h, say, show } from "../common/dom.js";
import { whole } from "../common/format.js";
import { exactly, quote } from "../common/query.js";

const TYPING_PAUSE_MILLIS = 120;
const input = find("#query", HTMLInputElement);
const list = find("#suggestions");

/** @type {string[]} */
let offered = [];
let active = -1;
let lookup = new AbortController();

export function startQueryBox() {
  find("#query-form").addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  input.addEventListener("input", () => (input.value === "" && currentState().q ? submit() : suggest()));
  input.addEventListener("keydown", steer);
  input.addEventListener("blur", close);
  document.addEventListener("keydown", (event) => {
    if (
      event.key !== "/" ||
      event.ctrlKey ||
      event.metaKey ||
      document.activeElement?.matches("input, select, textarea")
    )
      return;
    event.preventDefault();
    input.focus();
  });
}

/** @param {string | undefined} q */
export function showQuery(q) {
  input.value = q ?? "";
}

/** @param {string} message empty if the query is fine */
export function showQueryError(message) {
  say(find("#query-error"), message);
  input.setAttribute("aria-invalid", String(message !== ""));
}

function submit() {
  close();
  go({ q: input.value.trim() });
}

/** The unfinished word or quotation that ends at the caret. */
function typed() {
  const end = input.selectionStart ?? input.value.length;
  const before = input.value.slice(0, end);
  const rest = before.replace(/"(?:[^"\\]|\\.)*"/gs, (quoted) => " ".repeat(quoted.length));
  const text = /(?<![^\s(-])"[^"]*$|[^\s()"-][^\s()"]*$/.exec(rest)?.[0] ?? "";
  return { prefix: text.replace(/^"/, ""), start: end - text.length, end };
}

async function suggest() {
  close();
  const { prefix } = typed();
  if (/^(|OR|AND|NOT)$/.test(prefix)) return;
  lookup = new AbortController();
  const { signal } = lookup;
  await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MILLIS));
  /** @type {Suggestions | null} */
  const answer = await get("suggest", { prefix, limit: 8 }, signal).catch(() => null);
  // A failure only costs a convenience; the query itself would report the cause.
  if (!answer || signal.aborted) return;
  offered = answer.terms.map(({ term }) => term);
  show(list, ...answer.terms.map(option));
  setOpen(offered.length > 0);
}

/**
 * @param {Suggestions["terms"][number]} suggestion
 * @param {number} index
 */
function option({ term, frequency }, index) {
  const element = h(
    "div",
    { role: "option", id: `suggestion-${index}` },
    h("bdi", {}, term),
    h("small", {}, whole(frequency)),
  );
  // On a click the box would have lost its focus, and closed this list.
  element.addEventListener("mousedown", (event) => {
    event.preventDefault();
    accept(term);
  });
  return element;
}

/** @param {KeyboardEvent} event */
function steer(event) {
  const chosen = offered[active];
  if (list.hidden || event.isComposing) return;
  if (event.key === "ArrowDown") activate((active + 1) % offered.length);
  else if (event.key === "ArrowUp") activate((Math.max(active, 0) + offered.length - 1) % offered.length);
  else if (event.key === "Escape") close();
  else if (event.key === "Enter" && chosen !== undefined) accept(chosen);
  else return;
  event.preventDefault();
}

/** @param {number} index */
function activate(index) {
  active = index;
  for (const [i, element] of [...list.children].entries()) element.setAttribute("aria-selected", String(i === index));
  input.setAttribute("aria-activedescendant", `suggestion-${index}`);
}

/** @param {string} term */
function accept(term) {
  const { start, end } = typed();
  input.setRangeText(term.includes(":") ? quote(term) : exactly(term), start, end, "end");
  submit();
}

function close() {
  lookup.abort();
  active = -1;
  input.removeAttribute("aria-activedescendant");
  setOpen(false);
}

/** @param {boolean} open */
function setOpen(open) {
  list.hidden = !open;
  input.setAttribute("aria-expanded", String(open));
}
