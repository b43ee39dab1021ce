// Adds files that are dropped on the page or chosen. Each is first read without being stored, and shown for approval.

import { ApiError, call, messageOf } from "../common/api.js";
import { find, h, nothing, say, show, valuesOf } from "../common/dom.js";
import { counted } from "../common/format.js";
import { describe, documentsTable, parametersOf, showColumns } from "./preview.js";

const dialog = find("#upload-dialog", HTMLDialogElement);
const form = find("#upload-dialog form", HTMLFormElement);
const files = find("#files", HTMLInputElement);
const submit = find("#upload-dialog [type=submit]", HTMLButtonElement);
const skip = find("#skip-file");
const preview = find("#preview");
const receipts = find("#receipts");

/** The files that wait, the first of them on show. @type {File[]} */
let queue = [];

/** The roles that the user gave to the columns of that file. @type {Column[] | undefined} */
let chosenColumns;
let reading = new AbortController();
let sending = false;

export function startUpload() {
  find("#add-files").addEventListener("click", () => take([]));
  find("#choose-files").addEventListener("click", () => files.click());
  files.addEventListener("change", () => take([...(files.files ?? [])]));
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  });
  find("#reading-options").addEventListener("change", ({ target }) => {
    // Another sheet or array has other columns.
    if (target instanceof HTMLInputElement && ["sheet", "rows"].includes(target.name)) chosenColumns = undefined;
    showPreview();
  });
  skip.addEventListener("click", () => start(queue.slice(1)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (queue[0]) send(queue[0]);
  });
}

/** @param {File[]} given */
function take(given) {
  dialog.showModal();
  if (sending) {
    queue.push(...given);
  } else {
    show(receipts);
    start(given);
  }
}

/** @param {File[]} waiting */
function start(waiting) {
  queue = waiting;
  chosenColumns = undefined;
  form.reset();
  showColumns([], choose);
  showPreview();
}

/** @param {Column[]} columns */
function choose(columns) {
  chosenColumns = columns;
  showColumns(columns, choose);
  showPreview();
}

/** @param {File} file its rows get ids from their content, so that adding it twice doubles nothing */
function parameters(file) {
  return { ...valuesOf(form), ...(chosenColumns && parametersOf(chosenColumns)), name: file.name, derive_ids: true };
}

async function showPreview() {
  const [file] = queue;
  reading.abort();
  reading = new AbortController();
  const { signal } = reading;
  submit.disabled = true;
  say(submit, "Add");
  files.hidden = Boolean(file);
  skip.hidden = !file;
  find("#reading-options").hidden = !file;
  show(preview, file && nothing(`Reading ${file.name}…`));
  if (!file) return;
  try {
    /** @type {Receipt} */
    const receipt = await call("POST", "documents", { ...parameters(file), dry_run: true }, file, signal);
    showColumns(receipt.understood.columns ?? [], choose);
    show(preview, ...describe(file, receipt, "to add"), documentsTable(receipt.documents ?? []));
    say(submit, `Add ${counted(receipt.accepted, "document")}`);
    submit.disabled = false;
  } catch (failure) {
    if (signal.aborted) return;
    if (!chosenColumns && failure instanceof ApiError) showColumns(failure.columns, choose);
    show(preview, h("p", { class: "error" }, `${file.name}: ${messageOf(failure)}`));
    find("#reading-options", HTMLDetailsElement).open = true;
  }
}

/** @param {File} file */
async function send(file) {
  const report = h("div", { class: "receipt" }, `Adding ${file.name}…`);
  const params = { ...parameters(file), wait: true };
  receipts.append(report);
  sending = true;
  find("#upload-choices").inert = true;
  submit.disabled = true;
  skip.hidden = true;
  try {
    show(report, ...describe(file, await call("POST", "documents", params, file), "added"));
    start(queue.slice(1));
  } catch (failure) {
    const accepted = failure instanceof ApiError ? failure.accepted : 0;
    const partly = accepted ? ` (after ${counted(accepted, "document")}; adding it again doubles none)` : "";
    show(report, h("p", { class: "error" }, `${file.name}: ${messageOf(failure)}${partly}`));
    submit.disabled = false;
    skip.hidden = false;
  }
  sending = false;
  find("#upload-choices").inert = false;
  dialog.showModal();
}
