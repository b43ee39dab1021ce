// Saves rows as a CSV file that a spreadsheet reads as data.

import { h } from "./dom.js";

/** @typedef {Record<string, string | number | null | undefined>} Row */

/** Where a cell may begin: a spreadsheet that expects semicolons or tabs does not honour our quotes. */
const FORMULA = /(^|[;\t\r\n])(?=\s*[=+\-@＝＋－＠])/g;

/**
 * @param {string} name
 * @param {Row[]} rows whose keys name the columns
 */
export function download(name, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [
    columns,
    ...rows.map((row) => columns.map((column) => (Object.hasOwn(row, column) ? row[column] : null))),
  ];
  const text = lines.map((line) => `${line.map(cell).join(",")}\r\n`).join("");
  // Excel needs the byte order mark to read UTF-8.
  save(`${name}.csv`, new Blob(["\ufeff", text], { type: "text/csv" }));
}

/**
 * @param {string} name with its extension
 * @param {Blob} content
 */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: `cooccur-${name}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Row[string]} value */
function cell(value) {
  if (typeof value !== "string") return String(value ?? "");
  return `"${value.replace(FORMULA, "$1'").replaceAll('"', '""')}"`;
}
