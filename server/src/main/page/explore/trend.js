// The selection over time. Dragging across the chart chooses a window.

import { go, linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { Chart } from "../common/chart.js";
import { find, say, segment, show } from "../common/dom.js";
import { compact, counted, iso, moment, percent, period, stepName, whole } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { offerRange } from "./window.js";

const panel = new Panel("trend");
const chart = new Chart(panel.body, {
  height: 150,
  onSelect: (from, to) => go({ window: null, from: iso(from), to: iso(to) }),
});

/** @type {Bucket[]} */
let shown = [];

panel.offerCsv(() => shown);

/**
 * @param {import("./view.js").Selected} selected
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
export function showTrend(selected, { q, scale }, signal) {
  const asShare = Boolean(q) && scale === "share";
  const scales = find("#scale");
  scales.hidden = !q;
  show(
    scales,
    segment("Count", linkWith({ scale: null }), !asShare),
    segment("Share", linkWith({ scale: "share" }), asShare),
  );
  return panel.load(async () => {
    /** @type {Trend} */
    const { step, buckets } = await get("trend", selected, signal);
    shown = buckets;
    const bars = buckets.map(({ from, to, hits, documents }) => ({
      from: Date.parse(from),
      to: Date.parse(to),
      value: asShare ? hits / (documents || 1) : hits,
      label: `${moment(from)}: ${q ? `${whole(hits)} of ` : ""}${counted(documents, "document")}`,
    }));
    chart.format = asShare ? percent : (tick) => (Number.isInteger(tick) ? compact(tick) : "");
    chart.draw(bars);
    const from = bars[0]?.from;
    const to = bars.at(-1)?.to;
    if (from === undefined || to === undefined) return say(find("#span"), "");
    say(find("#span"), `${period(from, to)} · one bar per ${stepName(step)} · drag to zoom in`);
    offerRange(from, to);
  });
}
