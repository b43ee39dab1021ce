// Makes a rule. It can be saved only once its backtest has been shown for just these settings.

import { call, get, latestTime, messageOf } from "../common/api.js";
import { fillIn, find, h, nothing, say, show, valuesOf } from "../common/dom.js";
import { bounds, counted, parseLength, period } from "../common/format.js";
import { toast } from "../common/toast.js";
import { alertItem } from "./alerts.js";
import { showRules } from "./rules.js";

/** Enough windows to tell a quiet rule from a noisy one, within seconds. */
const TESTED_WINDOWS = 14;

const dialog = find("#rule-dialog", HTMLDialogElement);
const form = find("#rule-dialog form", HTMLFormElement);
const error = find("#rule-dialog .error");
const save = find("#save-rule", HTMLButtonElement);
const result = find("#backtest");

let testing = new AbortController();

/** @param {import("../common/address.js").State} settings */
export function openRuleForm(settings) {
  const window = settings.window ?? "1d";
  const span = window.replace(/^\d+/, (amount) => String(Number(amount) * TESTED_WINDOWS));
  fillIn(form, { ...settings, window, baseline: settings.baseline ?? "7d", span });
  dialog.showModal();
  attempt(async () => {
    /** @type {Rules} */
    const { destinations } = await get("rules");
    const boxes = destinations.map((value) =>
      h("label", {}, h("input", { type: "checkbox", name: "notify", value }), `Send to ${value}`),
    );
    show(find("#destinations"), ...boxes);
    await backtest();
  });
}

function ruleInForm() {
  const { name: _name, span: _span, min_count, min_ratio, min_score, ...texts } = valuesOf(form);
  const numbers = Object.entries({ min_count, min_ratio, min_score }).filter(([, value]) => value);
  return {
    ...texts,
    ...Object.fromEntries(numbers.map(([name, value]) => [name, Number(value)])),
    notify: new FormData(form).getAll("notify"),
  };
}

/** @param {string} message */
function forgetBacktest(message) {
  testing.abort();
  save.disabled = true;
  show(result, message && nothing(message));
}

async function backtest() {
  forgetBacktest("Running the backtest…");
  testing = new AbortController();
  const { signal } = testing;
  try {
    const to = await latestTime(signal);
    const from = to - parseLength(valuesOf(form).span ?? "");
    /** @type {Backtest} */
    const { alerts } = await call("POST", "backtest", bounds({ from, to }), ruleInForm(), signal);
    const verdict = h("h3", {}, `It would have raised ${counted(alerts.length, "alert")}`);
    show(result, verdict, h("p", { class: "note" }, period(from, to)), ...alerts.map(alertItem));
    for (const link of result.querySelectorAll("a")) link.target = "_blank";
    save.disabled = false;
  } catch (failure) {
    if (signal.aborted) return;
    show(result);
    throw failure;
  }
}

async function store() {
  const { name = "" } = valuesOf(form);
  /** @type {Rules} */
  const { rules } = await get("rules");
  if (rules.some((rule) => rule.name === name) && !confirm(`Replace the rule “${name}”?`)) return;
  await call("PUT", `rules/${encodeURIComponent(name)}`, {}, ruleInForm());
  dialog.close();
  toast(`Saved the rule “${name}”. It watches the documents that arrive from now on.`);
  await showRules();
}

/** @param {() => Promise<void>} action */
async function attempt(action) {
  say(error, "");
  await action().catch((failure) => say(error, messageOf(failure)));
}

form.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement && target.name !== "name" && target.name !== "notify") {
    forgetBacktest("Run the backtest to see what these settings would have raised.");
  }
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(event.submitter === save ? store : backtest);
});

dialog.addEventListener("close", () => forgetBacktest(""));
