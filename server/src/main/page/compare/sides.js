// The two selections of a comparison: how the URL names them, and the forms that change them.

import { go } from "../common/address.js";
import { endTime, messageOf } from "../common/api.js";
import { fillIn, find, valuesOf as inputsOf, offer, say } from "../common/dom.js";
import { bounds, fromInput, iso, parseLength, parseTime, toInput, whole } from "../common/format.js";
import { fieldNames, outline } from "../common/outline.js";
import { filterOf, withFilter } from "../common/query.js";
import { inOrder, valuesOf } from "../shell/filters.js";

/** With nothing asked, the latest period is compared with the one before: the longest of these that fits four times. */
const PERIODS = ["365d", "30d", "7d", "1d", "1h", "15m", "1m"].map(parseLength);
const OFFERED_VALUES = 100;

/** @typedef {Span & { q: string | undefined }} Side */

const form = find("#sides", HTMLFormElement);
const picker = find("#value-picker");
const field = find("#compared-field", HTMLSelectElement);
const values = [find("#value-a", HTMLSelectElement), find("#value-b", HTMLSelectElement)];

/**
 * Reads the URL as `/v1/compare` reads its parameters. Throws a RangeError if a time cannot be read.
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<[Side, Side]>}
 */
export async function sidesOf({ q, from, to, against_q, against_from, against_to }, signal) {
  const all = await outline(signal);
  const span = await spanOf(from, to, signal);
  const otherQ = against_q === "*" ? undefined : (against_q ?? q);
  if (against_from || against_to)
    return [
      { q, ...span },
      { q: otherQ, ...(await spanOf(against_from, against_to, signal)) },
    ];
  if (against_q)
    return [
      { q, ...span },
      { q: otherQ, ...span },
    ];
  const end = span.to ?? all.to;
  const start = span.from ?? end - (PERIODS.find((length) => 4 * length <= all.to - all.from) ?? 1000);
  return [
    { q, from: start, to: end },
    { q, from: 2 * start - end, to: start },
  ];
}

/**
 * @param {[Side, Side]} sides
 * @param {AbortSignal} signal
 */
export async function showSides([a, b], signal) {
  /** @param {number | undefined} time */
  const input = (time) => (time === undefined ? "" : toInput(time));
  // A refresh must not undo what is being typed.
  if (!form.dataset.edited) {
    fillIn(form, {
      q: a.q,
      from: input(a.from),
      to: input(a.to),
      against_q: b.q,
      against_from: input(b.from),
      against_to: input(b.to),
    });
  }
  const names = fieldNames();
  picker.hidden = names.length === 0;
  const name = names.find((name) => [a, b].every(({ q }) => filterOf(q, name).values.length === 1));
  offer(
    field,
    [
      ["", "Two values of a field…"],
      ...names.map((name) => /** @type {[string, string]} */ ([name, `Two values of ${name}`])),
    ],
    name ?? "",
  );
  const offered = name ? inOrder(await valuesOf(name, {}, OFFERED_VALUES, signal)) : [];
  for (const [i, select] of values.entries()) {
    select.hidden = !name;
    const [chosen = ""] = filterOf([a, b][i]?.q, name ?? "").values;
    offer(
      select,
      offered.map(({ value, count }) => [value, `${value} (${whole(count)})`]),
      chosen,
    );
  }
}

/**
 * @param {string | undefined} from
 * @param {string | undefined} to
 * @param {AbortSignal} signal
 */
async function spanOf(from, to, signal) {
  return { from: from ? parseTime(from) : undefined, to: to ? await endTime(to, signal) : undefined };
}

/**
 * Compares two values of the chosen field over all time.
 * @param {(string | undefined)[]} chosen
 */
function compareValues(chosen) {
  const [q, against_q] = chosen.map((value) => withFilter(undefined, field.value, [value ?? ""]));
  go({ q, against_q, ...bounds({}), against_from: null, against_to: null });
}

field.addEventListener("change", async () => {
  if (!field.value) return;
  try {
    const frequent = await valuesOf(field.value, {}, OFFERED_VALUES);
    const ordered = inOrder(frequent);
    // Of numbers, such as ratings, the two ends differ most.
    const pair = ordered === frequent ? [frequent[0], frequent[1] ?? frequent[0]] : [ordered[0], ordered.at(-1)];
    compareValues(pair.map((entry) => entry?.value));
  } catch (failure) {
    say(find("#compare-error"), messageOf(failure));
  }
});

for (const select of values) select.addEventListener("change", () => compareValues(values.map(({ value }) => value)));

form.addEventListener("input", () => {
  form.dataset.edited = "true";
});

addEventListener("hashchange", () => delete form.dataset.edited);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const { q, against_q = "*", ...times } = inputsOf(form);
  const names = ["from", "to", "against_from", "against_to"];
  go({ q, against_q, ...Object.fromEntries(names.map((name) => [name, times[name] && iso(fromInput(times[name]))])) });
});
