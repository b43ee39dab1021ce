// Marks terms in a text, by an approximation of the server's analysis that affects no count.

import { h } from "./dom.js";

/** A letter or digit of a script that puts spaces between its words. */
const LETTER = "[[\\p{L}\\p{N}]--[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}]]";
const BOUNDARY = `(?:(?<!${LETTER})|(?!${LETTER}))`;

/** Enough before the first mark to begin in its sentence. */
const LEAD = 80;

/**
 * @param {string[]} terms words, phrases and `prefixes*`
 * @returns {RegExp} global, with the match as its one group
 */
export function patternOf(terms) {
  const alternatives = terms
    .filter((term) => /[^\s*]/.test(term))
    .sort((a, b) => b.length - a.length)
    .map((term) => {
      const literal = term.replace(/\*$/, "").replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
      return literal.replace(/[\s-]+/g, "[\\s\\-]+") + (term.endsWith("*") ? `${LETTER}*` : "");
    });
  return new RegExp(`${BOUNDARY}(${alternatives.join("|") || "(?!)"})${BOUNDARY}`, "giv");
}

/**
 * @param {string} text
 * @param {RegExp} pattern
 */
export function marked(text, pattern) {
  return text.split(pattern).map((part, i) => (i % 2 ? h("mark", {}, part) : part));
}

/**
 * About so many characters of the text, around the first match.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {number} length
 */
export function excerpt(text, pattern, length) {
  if (text.length <= length) return text;
  const first = text.search(pattern);
  const start = first < length - LEAD ? 0 : Math.min(text.indexOf(" ", first - LEAD) + 1 || first, first);
  const end = start + length;
  const cut =
    end < text.length ? `${text.slice(start, end).replace(/\s+\S{0,20}$|[\ud800-\udbff]$/, "")}…` : text.slice(start);
  return start > 0 ? `…${cut}` : cut;
}
