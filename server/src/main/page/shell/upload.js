// Adds files that are dropped on the page or chosen, and reports what was made of each.

import { ApiError, call, messageOf } from "../common/api.js";
import { find, h, show, valuesOf } from "../common/dom.js";
import { counted } from "../common/format.js";

const LISTED_ERRORS = 5;
const dialog = find("#upload-dialog", HTMLDialogElement);
const form = find("#upload-dialog form", HTMLFormElement);
const files = find("#files", HTMLInputElement);
const submit = find("#upload-dialog [type=submit]", HTMLButtonElement);
const receipts = find("#receipts");

/** @param {() => boolean} isIndexEmpty if so, a file is added at once; otherwise a slip of the mouse must not add it */
export function startUpload(isIndexEmpty) {
  const chosen = () => {
    open();
    if (isIndexEmpty()) form.requestSubmit();
  };
  find("#add-files").addEventListener("click", open);
  find("#choose-files").addEventListener("click", () => files.click());
  files.addEventListener("change", () => dialog.open || chosen());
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
    if (submit.disabled) return open();
    files.files = event.dataTransfer.files;
    chosen();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    sendAll();
  });
}

function open() {
  if (!submit.disabled) show(receipts);
  dialog.showModal();
}

async function sendAll() {
  const { text, field, ...others } = valuesOf(form);
  const params = { ...others, text: text?.split(/\s*,\s*/), field: field?.split(/\s*,\s*/), wait: true };
  // Only the files that added nothing stay chosen, so that trying again doubles no document.
  const refused = new DataTransfer();
  submit.disabled = true;
  show(receipts);
  for (const file of [...(files.files ?? [])]) {
    const report = h("div", { class: "receipt" }, `Adding ${file.name}…`);
    receipts.append(report);
    try {
      show(report, ...describe(file, await call("POST", "documents", params, file)));
    } catch (failure) {
      const accepted = failure instanceof ApiError ? failure.accepted : 0;
      if (!accepted) refused.items.add(file);
      const partly = accepted ? ` (after ${counted(accepted, "document")})` : "";
      show(report, h("p", { class: "error" }, `${file.name}: ${messageOf(failure)}${partly}`));
    }
  }
  files.files = refused.files;
  submit.disabled = false;
  dialog.showModal();
}

/**
 * @param {File} file
 * @param {Receipt} receipt
 */
function describe(file, { accepted, rejected, errors, understood }) {
  const reading = [
    `Read as ${understood.format}`,
    understood.text.length > 0 && `text from ${understood.text.join(", ")}`,
    understood.time ? `time from ${understood.time}` : "stamped with the time of arrival",
    understood.fields.length > 0 && `fields ${understood.fields.join(", ")}`,
    ...understood.notes,
  ];
  const listed = errors.slice(0, LISTED_ERRORS).map(({ line, message }) => `Line ${line}: ${message}`);
  if (rejected > listed.length) listed.push(`…and ${counted(rejected - listed.length, "more line")}`);
  return [
    h("strong", {}, `${file.name}: ${counted(accepted, "document")} added${rejected ? `, ${rejected} rejected` : ""}`),
    h("p", { class: "note" }, reading.filter(Boolean).join("; ")),
    h("p", { class: "error" }, listed.join("\n")),
  ];
}
