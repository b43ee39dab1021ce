// Makes a rule. It can be saved only once its backtest has been shown for just these settings.

import { ApiError, call, get, latestTime, messageOf } from "../common/api.js";
import { fillIn, find, h, nothing, say, show, valuesOf } from "../common/dom.js";
import { bounds, counted, parseLength, percent, period } from "../common/format.js";
import { toast } from "../common/toast.js";
import { alertItem } from "./list.js";
import { showRules } from "./rules.js";

/** Enough windows to tell a quiet rule from a noisy one, within seconds. */
const TESTED_WINDOWS = 14;

/** Rules of the other kinds have no window, and need some weeks to show a rise. */
const TESTED_SPAN = "90d";

const RETRY_MILLIS = 1000;

const dialog = find("#rule-dialog", HTMLDialogElement);
const form = find("#rule-dialog form", HTMLFormElement);
const error = find("#rule-dialog .error");
const kind = find("#rule-dialog [name=kind]", HTMLSelectElement);
const save = find("#save-rule", HTMLButtonElement);
const result = find("#backtest");

let testing = new AbortController();

/** @param {Params} settings those of a rule; others are ignored */
export function openRuleForm(settings) {
  const texts = Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, String(value ?? "")]));
  const window = texts.window || "1d";
  const span =
    settings.kind === "pairs"
      ? window.replace(/^\d+/, (amount) => String(Number(amount) * TESTED_WINDOWS))
      : TESTED_SPAN;
  fillIn(form, { ...texts, window, baseline: texts.baseline || "7d", span });
  kind.value = String(settings.kind);
  find("#rule-dialog [name=sensitivity]", HTMLSelectElement).value = texts.sensitivity || "normal";
  find("#rule-dialog [name=copies]", HTMLInputElement).checked = texts.copies === "true";
  showKind();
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

/** Shows the inputs that the chosen kind takes. The others are disabled, which keeps them out of the rule. */
function showKind() {
  for (const group of form.querySelectorAll("fieldset")) {
    group.hidden = !group.dataset.kinds?.includes(kind.value);
    group.disabled = group.hidden;
  }
}

function ruleInForm() {
  const { name: _name, span: _span, copies, min_count, min_ratio, min_score, ...texts } = valuesOf(form);
  const numbers = Object.entries({ min_count, min_ratio, min_score }).filter(([, value]) => value);
  return {
    ...texts,
    ...(copies && { copies: true }),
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
    const { alerts } = await awaitBacktest({ from, to }, signal);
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

/**
 * Asks until the server has worked through the span.
 * @param {Span} span
 * @param {AbortSignal} signal
 * @returns {Promise<Backtest>}
 */
async function awaitBacktest(span, signal) {
  while (true) {
    try {
      return await call("POST", "backtest", bounds(span), ruleInForm(), signal);
    } catch (failure) {
      if (!(failure instanceof ApiError) || failure.progress === undefined) throw failure;
      show(result, nothing(`Running the backtest: ${percent(failure.progress)}`));
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
    }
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
  if (target instanceof Element && !target.matches("[name=name], [name=notify]")) {
    showKind();
    forgetBacktest("Run the backtest to see what these settings would have raised.");
  }
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(event.submitter === save ? store : backtest);
});

dialog.addEventListener("close", () => forgetBacktest(""));
