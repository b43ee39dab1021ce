// Settings: how text becomes terms, which terms are muted, and how far a new analysis has come.

import { reload } from "../common/address.js";
import { call, get, messageOf } from "../common/api.js";
import { button, find, h, nothing, say, show } from "../common/dom.js";
import { counted, whole } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { toast } from "../common/toast.js";
import { setMuted } from "../shell/term-dialog.js";
import { analysisInForm, showInForm } from "./analysis-form.js";

const analysis = new Panel("analysis");
const muted = new Panel("muted");
const form = find("#analysis form", HTMLFormElement);
const apply = find("#apply-analysis", HTMLButtonElement);
const error = find("#analysis-error");
let wasAnalysing = false;

/**
 * @param {import("../common/address.js").State} _state
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>} false while an analysis is under way, so that its progress is read again
 */
export async function showSettings(_state, signal) {
  const done = await Promise.all([analysis.load(() => showAnalysis(signal)), muted.load(() => showMuted(signal))]);
  return done.every(Boolean) && !wasAnalysing;
}

/** @param {AbortSignal} signal */
async function showAnalysis(signal) {
  /** @type {Analysis} */
  const settings = await get("analysis", {}, signal);
  const { progress, hint } = settings;
  // A refresh must not undo what is being typed.
  if (apply.disabled) showInForm(settings);
  say(find("#language-hint"), hint?.message ?? "");
  if (progress) {
    const { done, total } = progress;
    const text = `Analysing the text again: ${whole(done)} of ${counted(total, "document")}`;
    show(
      find("#analysis-progress"),
      h("label", { class: "working" }, text, h("progress", { value: done, max: total || 1 })),
    );
  } else if (wasAnalysing) {
    show(find("#analysis-progress"), h("p", {}, "Done. Every answer now follows these settings."));
  }
  wasAnalysing = Boolean(progress);
}

/** @param {AbortSignal} signal */
async function showMuted(signal) {
  /** @type {{ terms: string[] }} */
  const { terms } = await get("muted", {}, signal);
  const rows = terms.map((term) => {
    const attributes = { class: "plain", "aria-label": `Unmute ${term}`, "data-key": term };
    return h(
      "div",
      { class: "rule" },
      h("bdi", {}, term),
      button("Unmute", () => changeMuted(term, false), attributes),
    );
  });
  show(muted.body, ...rows, rows.length === 0 && nothing("No term is muted."));
}

/**
 * @param {string} term
 * @param {boolean} isMuted
 */
function changeMuted(term, isMuted) {
  setMuted(term, isMuted).catch((failure) => toast(messageOf(failure)));
}

form.addEventListener("input", () => {
  apply.disabled = false;
  if (!wasAnalysing) show(find("#analysis-progress"));
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  try {
    await call("PUT", "analysis", {}, analysisInForm());
    say(error, "");
    apply.disabled = true;
    wasAnalysing = true;
    reload();
  } catch (failure) {
    say(error, messageOf(failure));
  }
});

find("#mute-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const input = find("#mute-form input", HTMLInputElement);
  changeMuted(input.value.trim(), true);
  input.value = "";
});
