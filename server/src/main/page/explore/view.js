// Explore: one selection of documents, seen as a trend, top terms, their network or heat map, and text.

import { openRuleForm } from "../alerts/rule-form.js";
import { linkTo, linkWith } from "../common/address.js";
import { find, segment, show } from "../common/dom.js";
import { complement } from "../common/query.js";
import { toast } from "../common/toast.js";
import { showCount, showSelection } from "../shell/selection.js";
import { showDocuments } from "./documents.js";
import { showNetwork } from "./network.js";
import { showPairs } from "./pairs.js";
import { showTerms } from "./terms.js";
import { showTrend } from "./trend.js";

/** @type {import("../shell/selection.js").Selected | undefined} */
let shown;

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
export function showExplore(state, signal) {
  return showSelection(find("#results"), state, signal, (selection) => {
    const { selected, span } = selection;
    const ranking = { by: state.q ? (state.by ?? "llr") : "count", field: state.field };
    const asHeatMap = state.pairs === "heat";
    shown = selected;
    showCount(find("#summary"), selection);
    showComparisons(selected);
    showPairViews(asHeatMap);
    const terms = showTerms(selected, ranking, signal);
    return [
      showDocuments(selected, state, signal),
      showTrend(span, state, signal),
      terms.then((top) => (asHeatMap ? showPairs(selected, top, signal) : top !== undefined)),
      asHeatMap ? Promise.resolve(true) : showNetwork(selected, ranking, signal),
    ];
  });
}

/** @param {import("../shell/selection.js").Selected} selected */
function showComparisons(selected) {
  const changes = find("#what-changed", HTMLAnchorElement);
  changes.hidden = !selected.from;
  changes.href = linkTo("compare", selected);
  const rest = find("#against-rest", HTMLAnchorElement);
  rest.hidden = !selected.q;
  rest.href = linkTo("compare", { ...selected, against_q: complement(selected.q ?? "") });
}

/** @param {boolean} asHeatMap */
function showPairViews(asHeatMap) {
  find("#network").hidden = asHeatMap;
  find("#pairs").hidden = !asHeatMap;
  show(
    find("#pair-views"),
    segment("Network", linkWith({ pairs: null }), !asHeatMap),
    segment("Heat map", linkWith({ pairs: "heat" }), asHeatMap),
  );
}

find("#watch").addEventListener("click", () => openRuleForm({ kind: "volume", q: shown?.q }));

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
