// Emerging: the stories of one window against its baseline.

import { openRuleForm } from "../alerts/rule-form.js";
import { currentState, go, linkWith } from "../common/address.js";
import { ApiError, endTime, get } from "../common/api.js";
import { fillIn, find, nothing, say, segment, show, valuesOf } from "../common/dom.js";
import { counted, fromInput, iso, period, toInput, whole } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { showQueryError } from "../shell/query-box.js";
import { drawStories } from "./stories.js";

const SETTINGS = ["window", "baseline", "with", "min_count", "min_ratio", "min_score"];
const panel = new Panel("stories");
const form = find("#comparison", HTMLFormElement);

/** @type {EmergingStory[]} */
let shown = [];

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>} false if asking again might do better
 */
export async function showEmerging(state, signal) {
  const refusal = await refusalOf(state.q, signal);
  showQueryError(refusal);
  panel.root.hidden = refusal !== "";
  return refusal !== "" || panel.load(() => showStories(state, signal));
}

/**
 * Tries the query alone, so that a mistake in it is shown by the query box and not taken for one of the settings.
 * @param {string | undefined} q
 * @param {AbortSignal} signal
 */
async function refusalOf(q, signal) {
  try {
    if (q) await get("documents", { q, window: "1s", limit: 0 }, signal);
  } catch (failure) {
    signal.throwIfAborted();
    if (failure instanceof ApiError && failure.status === 400) return failure.message;
  }
  return "";
}

/** @param {import("../common/address.js").State} state */
function settingsOf(state) {
  return Object.fromEntries(SETTINGS.map((name) => [name, state[name]]));
}

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
async function showStories(state, signal) {
  const to = await endTime(state.to || "latest", signal);
  fillIn(form, { window: "1d", baseline: "7d", ...state, to: toInput(to) });
  /** @type {Emerging} */
  const answer = await get("emerging", { ...settingsOf(state), q: state.q, to: iso(to), limit: 12 }, signal);
  const { stories, total, documents, baseline_documents: baseline } = answer;
  shown = stories;
  const from = Date.parse(answer.from);
  show(
    find("#steps"),
    segment("‹ Earlier", linkWith({ to: iso(from) })),
    segment("Later ›", linkWith({ to: iso(to + (to - from)) })),
    segment("Latest", linkWith({ to: null }), !state.to || state.to === "latest"),
  );
  const strongest = total > stories.length ? `The strongest ${stories.length} of ` : "";
  say(find("#stories-title"), strongest + counted(total, "emerging story", "emerging stories"));
  say(
    find("#stories-span"),
    `${period(from, to)} · ${counted(documents, "document")} against ${whole(baseline)} before`,
  );
  await drawStories(panel.body, answer, state, signal);
  if (stories.length === 0) show(panel.body, nothing(whyNone(answer)));
}

/** @param {Emerging} answer */
function whyNone({ documents, baseline_documents: baseline }) {
  if (documents === 0) return "This window has no documents.";
  if (baseline === 0)
    return "There are no earlier documents to compare with. Try a shorter window or a longer baseline.";
  return "No pair of terms is unusually common in this window. Try another window, or lower the thresholds.";
}

form.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const value = valuesOf(form)[target.name];
  go({ [target.name]: value && target.name === "to" ? iso(fromInput(value)) : value });
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  find("#comparison details", HTMLDetailsElement).open = false;
});

find("#watch-pairs").addEventListener("click", () =>
  openRuleForm({ kind: "pairs", ...settingsOf(currentState()), q: currentState().q }),
);

panel.offerCsv(() => shown.flatMap(({ pairs }, i) => pairs.map((pair) => ({ story: i + 1, ...pair }))));
