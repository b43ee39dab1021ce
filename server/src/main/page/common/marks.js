// Marks in a text the words that a query matched. The server finds them, with the index's own analysis.

import { call } from "./api.js";
import { h } from "./dom.js";

/** Only the start of a longer text is searched for marks, which keeps the request small. */
const SEARCHED_LENGTH = 4000;

/** Enough before the first mark to begin in its sentence. */
const LEAD = 60;

/** @typedef {{ start: number, end: number }} Mark */

/**
 * @param {{ text?: string | null }[]} documents
 * @param {{ q?: string, terms?: string[] }} wanted
 * @param {AbortSignal} signal
 * @returns {Promise<Mark[][]>} for each document
 */
export async function marksOf(documents, { q, terms }, signal) {
  if (documents.length === 0 || !(q || terms)) return [];
  const texts = documents.map(({ text }) => (text ?? "").slice(0, SEARCHED_LENGTH).toWellFormed());
  /** @type {{ marks: Mark[][] }} */
  const { marks } = await call("POST", "marks", {}, { q, terms, texts }, signal);
  return marks;
}

/**
 * About so many characters of a text, around its first mark.
 * @param {string} text
 * @param {Mark[]} marks in order
 */
export function excerpt(text, marks = [], length = text.length) {
  const [start, end] = cut(text, marks[0], length);
  /** @type {(string | HTMLElement)[]} */
  const parts = start > 0 ? ["…"] : [];
  let at = start;
  for (const mark of marks.filter((mark) => mark.start >= start && mark.start < end)) {
    parts.push(text.slice(at, mark.start), h("mark", {}, text.slice(mark.start, mark.end)));
    at = mark.end;
  }
  return [...parts, text.slice(at, end), Math.max(at, end) < text.length ? "…" : ""];
}

/**
 * @param {string} text
 * @param {Mark | undefined} first
 * @param {number} length
 * @returns {[start: number, end: number]} at spaces where there are any
 */
function cut(text, first, length) {
  if (text.length <= length) return [0, text.length];
  const start =
    !first || first.end < length - LEAD / 2
      ? 0
      : Math.min(text.indexOf(" ", first.start - LEAD) + 1 || first.start, first.start);
  const part = text.slice(start, start + length);
  const kept = start + length < text.length ? part.replace(/\s+\S{0,20}$|[\ud800-\udbff]$/, "") : part;
  return [start, start + kept.length];
}

/**
 * Short quotations of the documents that have text.
 * @param {{ text?: string | null }[]} documents
 * @param {{ q?: string, terms?: string[] }} wanted
 * @param {number} most
 * @param {AbortSignal} signal
 */
export async function quotations(documents, wanted, most, signal) {
  const shown = documents.filter(({ text }) => text).slice(0, most);
  const marks = await marksOf(shown, wanted, signal);
  return shown.map(({ text }, i) => h("blockquote", { dir: "auto" }, ...excerpt(text ?? "", marks[i], 150)));
}
