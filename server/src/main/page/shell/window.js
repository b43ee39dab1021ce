// The window of Overview and Explore: a preset that ends at the newest document, or a fixed range.

import { go, linkWith } from "../common/address.js";
import { endTime, get } from "../common/api.js";
import { fillIn, find, say, segment, show, valuesOf } from "../common/dom.js";
import { fromInput, iso, parseLength, parseTime, toInput } from "../common/format.js";
import { outline } from "../common/outline.js";

const PRESETS = { "1h": "1h", "24h": "24h", "7d": "7d", "30d": "30d", "365d": "1y", all: "All" };

/** A stream is live if its newest document is younger than this. */
const LIVE_MILLIS = parseLength("1h");

/** A live stream opens on the shortest of these that holds enough documents to rank terms well. */
const RECENT = ["7d", "30d"];
const ENOUGH_DOCUMENTS = 1000;

const custom = find("#custom", HTMLDetailsElement);
const form = find("#range", HTMLFormElement);

/**
 * Throws a RangeError if the URL's window cannot be read.
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<Span>}
 */
export async function resolveWindow({ window, from, to }, signal) {
  if (from || (to && !window)) {
    showPresets(undefined);
    const span = { from: from ? parseTime(from) : undefined, to: to ? await endTime(to, signal) : undefined };
    if (Number(span.from) >= Number(span.to)) throw new RangeError("The window must start before it ends.");
    return span;
  }
  const length = window ?? (await openingWindow(signal));
  if (!window) history.replaceState(null, "", linkWith({ window: length }));
  showPresets(length);
  if (length === "all") return {};
  const end = await endTime(to || "latest", signal);
  return { from: end - parseLength(length), to: end };
}

/**
 * Offers the times that the trend shows as the start of a custom range.
 * @param {number} from
 * @param {number} to
 */
export function offerRange(from, to) {
  if (!custom.open) fillIn(form, { from: toInput(from - 999), to: toInput(to) });
}

/**
 * All of an archive, or the recent days of a live stream.
 * @param {AbortSignal} signal
 */
async function openingWindow(signal) {
  const { from, to } = await outline(signal);
  if (Date.now() - to > LIVE_MILLIS) return "all";
  for (const window of RECENT.filter((length) => parseLength(length) < to - from)) {
    /** @type {Search} */
    const { documents } = await get("documents", { window, to: "latest", limit: 0 }, signal);
    if (documents >= ENOUGH_DOCUMENTS) return window;
  }
  return "all";
}

/** @param {string | undefined} chosen */
function showPresets(chosen) {
  const links = Object.entries(PRESETS).map(([window, label]) =>
    segment(label, linkWith({ window, from: null, to: null, context: null }), window === chosen),
  );
  show(find("#presets"), ...links);
  custom.classList.toggle("chosen", !chosen || !Object.hasOwn(PRESETS, chosen));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const { from = "", to = "" } = valuesOf(form);
  const ordered = fromInput(from) < fromInput(to);
  say(find("#range .error"), ordered ? "" : "The window must start before it ends.");
  if (!ordered) return;
  custom.open = false;
  find("#custom summary").focus();
  go({ window: null, context: null, from: iso(fromInput(from)), to: iso(fromInput(to)) });
});
