// The selection over time. With `context` in the URL, the time on both sides of the window shows too, muted.

import { linkWith } from "../common/address.js";
import { find, say, segment, show } from "../common/dom.js";
import { parseLength, period } from "../common/format.js";
import { outline, widened } from "../common/outline.js";
import { Panel } from "../common/panel.js";
import { fetchTrend, Timeline } from "../common/timeline.js";
import { offerRange } from "../shell/window.js";

const panel = new Panel("trend");
const timeline = new Timeline(panel.body, { height: 116 });

/** @type {Bucket[]} */
let shown = [];

panel.offerCsv(() => shown);

/**
 * @param {Span} span
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
export function showTrend(span, { q, scale, context }, signal) {
  const asShare = Boolean(q) && scale === "share";
  const scales = find("#scale");
  scales.hidden = !q;
  show(
    scales,
    segment("Count", linkWith({ scale: null }), !asShare),
    segment("Share", linkWith({ scale: "share" }), asShare),
  );
  return panel.load(async () => {
    const all = await outline(signal);
    const { from = all.from, to = all.to } = span;
    const trend = await fetchTrend(q, context ? widened({ from, to }, parseLength(context), all) : span, signal);
    shown = trend.buckets;
    const caption = timeline.draw(trend, { matches: Boolean(q), asShare, within: span });
    say(find("#span"), `${period(from, to)} · ${caption}`);
    offerRange(from, to);
  });
}
