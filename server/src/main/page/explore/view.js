// Explore: one selection of documents, seen as a trend, top terms, pairs and text.

import { linkWith } from "../common/address.js";
import { ApiError } from "../common/api.js";
import { find, h, say, show } from "../common/dom.js";
import { bounds, counted, percent, whole } from "../common/format.js";
import { toast } from "../common/toast.js";
import { openRuleForm } from "../emerging/rule-form.js";
import { showQueryError } from "../shell/query-box.js";
import { searchDocuments, showDocuments } from "./documents.js";
import { showPairs } from "./pairs.js";
import { showTerms } from "./terms.js";
import { showTrend } from "./trend.js";
import { resolveWindow } from "./window.js";

/** What every panel asks about. @typedef {{ q: string | undefined, from: string | null, to: string | null }} Selected */

/** @type {Selected | undefined} */
let shown;

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>} false if asking again might do better
 */
export async function showExplore(state, signal) {
  const results = find("#results");
  let search;
  let selected;
  try {
    selected = { q: state.q, ...bounds(await resolveWindow(state, signal)) };
    say(find("#window-error"), "");
    search = await searchDocuments(selected, signal);
  } catch (failure) {
    signal.throwIfAborted();
    results.hidden = true;
    showQueryError(failure instanceof ApiError ? failure.message : "");
    if (failure instanceof ApiError) return failure.status === 400;
    if (!(failure instanceof RangeError)) throw failure;
    say(find("#window-error"), failure.message);
    return true;
  }
  shown = selected;
  results.hidden = false;
  showQueryError("");
  showSummary(state, search);
  const done = await Promise.all([
    showDocuments(selected, search, signal),
    showTrend(selected, state, signal),
    showTerms(selected, state, search, signal).then((terms) => showPairs(selected, terms, signal)),
  ]);
  return done.every(Boolean);
}

/**
 * @param {import("../common/address.js").State} state
 * @param {Search} search
 */
function showSummary({ q }, { hits, documents }) {
  const rest = ` of ${counted(documents, "document")}${documents ? ` (${percent(hits / documents)})` : ""}`;
  show(find("#summary"), q ? whole(hits) : counted(hits, "document"), q && h("span", {}, rest));
}

find("#watch").addEventListener("click", () => openRuleForm({ q: shown?.q }));

find("#share").addEventListener("click", async () => {
  const link = shown?.from ? linkWith({ ...shown, window: null }) : linkWith({});
  try {
    await navigator.clipboard.writeText(new URL(link, location.href).href);
    toast("Copied a link to this query and window.");
  } catch {
    // Browsers keep the clipboard from pages on plain HTTP, other than on this machine.
    location.hash = link;
    toast("Copy the address bar: it now holds this query and window.");
  }
});
