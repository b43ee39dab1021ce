// What the server understood of a file: its columns, whose roles can be changed, and its first documents.

import { find, h, offer, show, table } from "../common/dom.js";
import { counted, moment } from "../common/format.js";

const SHOWN_DOCUMENTS = 5;
const LISTED_ERRORS = 5;
const CELL_LENGTH = 140;

/** @type {[Column["role"], string][]} */
const ROLES = [
  ["text", "Text"],
  ["time", "Time"],
  ["field", "Field"],
  ["terms", "Terms"],
  ["id", "Id"],
  ["unused", "Left out"],
];

const columnsTable = find("#upload-columns");

/**
 * @param {Column[]} columns
 * @param {(columns: Column[]) => void} onChange gets all columns, with their new roles
 */
export function showColumns(columns, onChange) {
  const pickers = columns.map((column) => {
    const select = h("select", { "aria-label": `Use of the column ${column.name}`, "data-key": column.name });
    offer(select, ROLES, column.role);
    select.addEventListener("change", () => {
      const role = /** @type {Column["role"]} */ (select.value);
      const isSingle = role === "time" || role === "id";
      onChange(
        columns.map((other) => {
          if (other === column) return { ...other, role };
          return isSingle && other.role === role ? { ...other, role: "unused" } : other;
        }),
      );
    });
    return h("th", { scope: "col" }, h("bdi", {}, column.name), select);
  });
  const depth = Math.max(0, ...columns.map(({ examples }) => examples.length));
  const rows = Array.from({ length: depth }, (_, i) =>
    h(
      "tr",
      {},
      ...columns.map(({ examples, role }) => h("td", { class: role, dir: "auto" }, shorten(examples[i] ?? ""))),
    ),
  );
  const caption = h(
    "caption",
    { class: "note" },
    "The columns, with some of their values. Change any that was misunderstood.",
  );
  show(columnsTable, columns.length > 0 && h("table", { class: "rows" }, caption, h("tr", {}, ...pickers), ...rows));
}

/**
 * The parameters that give the columns just these roles.
 * @param {Column[]} columns
 * @returns {Params}
 */
export function parametersOf(columns) {
  /** @param {Column["role"]} role */
  const named = (role) => columns.filter((column) => column.role === role).map(({ name }) => name);
  /** @param {Column["role"]} role */
  const orNone = (role) => (named(role).length > 0 ? named(role) : "none");
  return {
    text: named("text"),
    terms: named("terms"),
    time: orNone("time"),
    id: orNone("id"),
    field: orNone("field"),
  };
}

/** @param {Doc[]} documents */
export function documentsTable(documents) {
  const rows = documents.slice(0, SHOWN_DOCUMENTS).map(({ time, text, terms = [], fields = {} }) => {
    const values = Object.entries(fields).map(([name, given]) => `${name}: ${[given].flat().join(", ")}`);
    return [moment(time), shorten(text ?? ""), shorten([...values, ...terms].join(" · "))];
  });
  return table(["Time", "Text", "Fields and terms"], rows);
}

/**
 * @param {File} file
 * @param {Receipt} receipt
 * @param {string} outcome such as "added"
 */
export function describe(file, { accepted, rejected, skipped, errors, understood }, outcome) {
  const reading = [
    `Read as ${understood.format}`,
    understood.text.length > 0 && `text from ${understood.text.join(", ")}`,
    understood.time ? `time from ${understood.time}` : "stamped with the time of arrival",
    understood.fields.length > 0 && `fields ${understood.fields.join(", ")}`,
    ...understood.notes,
  ];
  const listed = errors.slice(0, LISTED_ERRORS).map(({ line, message }) => `Line ${line}: ${message}`);
  if (rejected > listed.length) listed.push(`…and ${counted(rejected - listed.length, "more line")}`);
  const counts = [
    `${counted(accepted, "document")} ${outcome}`,
    rejected && `${rejected} rejected`,
    skipped && `${skipped} without text`,
  ];
  return [
    h("strong", {}, `${file.name}: ${counts.filter(Boolean).join(", ")}`),
    h("p", { class: "note" }, reading.filter(Boolean).join("; ")),
    h("p", { class: "error" }, listed.join("\n")),
  ];
}

/** @param {string} text */
function shorten(text) {
  return text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH).toWellFormed()}…` : text;
}
