// What the views need to know of the index as a whole: the times that it spans, and the names of its fields.

import { get } from "./api.js";
import { parseLength } from "./format.js";

/** How many documents at each end are read. A field that none of them has is offered once a result shows it. */
const SAMPLE = 20;

const DAY = parseLength("1d");

/** The server's own choice of step gives up to about this many buckets. */
const MOST_BUCKETS = 125;

/** The times [from, to) of all documents, and whether they have only dates. @typedef {{ from: number, to: number, daily: boolean }} Outline */

/** @type {Outline | undefined} */
let known;

/** @type {Set<string>} */
const fields = new Set();

export function forgetOutline() {
  known = undefined;
}

/** @param {AbortSignal} signal */
export async function outline(signal) {
  if (known) return known;
  /** @type {Search[]} */
  const ends = await Promise.all(["oldest", "newest"].map((sort) => get("documents", { sort, limit: SAMPLE }, signal)));
  const documents = ends.flatMap(({ results }) => results);
  noteFields(documents);
  const times = documents.map(({ time }) => Date.parse(time));
  const [first, last] = times.length > 0 ? [Math.min(...times), Math.max(...times)] : [Date.now(), Date.now()];
  known = { from: first, to: last + 1, daily: last > first && times.every((time) => (time - first) % DAY === 0) };
  return known;
}

/** @param {Doc[]} documents */
export function noteFields(documents) {
  for (const name of documents.flatMap((document) => Object.keys(document.fields ?? {}))) {
    fields.add(name.normalize("NFKC").toLowerCase());
  }
}

/** As the index spells them. */
export function fieldNames() {
  return [...fields];
}

/**
 * A day, where shorter buckets would be mostly empty because documents have only dates. Otherwise the server chooses.
 * @param {Span} span
 * @param {Outline} whole
 */
export function stepFor({ from, to }, whole) {
  return whole.daily && (to ?? whole.to) - (from ?? whole.from) < MOST_BUCKETS * DAY ? "1d" : undefined;
}

/**
 * A span with a margin on both sides, as far as there are documents.
 * @param {Required<Span>} span
 * @param {number} margin
 * @param {Outline} whole
 */
export function widened({ from, to }, margin, whole) {
  return {
    from: Math.min(from, Math.max(from - margin, whole.from)),
    to: Math.max(to, Math.min(to + margin, whole.to)),
  };
}
