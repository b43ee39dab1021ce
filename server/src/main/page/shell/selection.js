// The documents that the query box, the filters and the window select, which Overview and Explore both begin with.

import { ApiError, get } from "../common/api.js";
import { find, h, say, show } from "../common/dom.js";
import { bounds, counted, percent, whole } from "../common/format.js";
import { noteFields, outline } from "../common/outline.js";
import { showFilters } from "./filters.js";
import { showHints } from "./hints.js";
import { showQueryError } from "./query-box.js";
import { resolveWindow } from "./window.js";

/** What every panel asks about. @typedef {{ q: string | undefined, from: string | null, to: string | null }} Selected */

/** @typedef {{ selected: Selected, span: Span, counts: Search }} Selection */

/**
 * Shows a view's results, or hides them and puts the error beside the query or the window that caused it.
 * @param {HTMLElement} results
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @param {(selection: Selection) => Promise<boolean>[]} panels
 * @returns {Promise<boolean>} false if asking again might do better
 */
export async function showSelection(results, state, signal, panels) {
  let selection;
  try {
    selection = await select(state, signal);
  } catch (failure) {
    signal.throwIfAborted();
    for (const part of [results, find("#filters"), find("#hints")]) part.hidden = true;
    showQueryError(failure instanceof ApiError ? failure.message : "");
    if (failure instanceof ApiError) return failure.status === 400;
    if (!(failure instanceof RangeError)) throw failure;
    say(find("#window-error"), failure.message);
    return true;
  }
  results.hidden = false;
  showQueryError("");
  const { selected, counts } = selection;
  const parts = [...panels(selection), showFilters(selected, signal), showHints(selected, counts, signal)];
  return (await Promise.all(parts)).every(Boolean);
}

/**
 * @param {HTMLElement} heading
 * @param {Selection} selection
 */
export function showCount(heading, { selected: { q }, counts: { hits, documents } }) {
  const rest = ` of ${counted(documents, "document")}${documents ? ` (${percent(hits / documents)})` : ""}`;
  show(heading, q ? whole(hits) : counted(hits, "document"), q && h("span", {}, rest));
}

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Selection>}
 */
async function select(state, signal) {
  const span = await resolveWindow(state, signal);
  say(find("#window-error"), "");
  await outline(signal);
  const selected = { q: state.q, ...bounds(span) };
  /** @type {Search} */
  const counts = await get("documents", { ...selected, limit: 5 }, signal);
  noteFields(counts.results);
  return { selected, span, counts };
}
