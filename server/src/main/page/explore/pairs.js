// A heat map of how the top terms occur together in the hits. It is a table of links, walked with the arrow keys.

import { linkWith } from "../common/address.js";
import { call } from "../common/api.js";
import { find, h, nothing, say, show } from "../common/dom.js";
import { compact, counted, rounded } from "../common/format.js";
import { Panel } from "../common/panel.js";

/** As many as leave a cell room for its count. */
const SIZE = 12;

/** @type {Record<string, [rows: number, columns: number]>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

const panel = new Panel("pairs");

/** @type {Pair[]} */
let shown = [];

/** @type {string[]} */
let order = [];

panel.offerCsv(() => shown);

/**
 * @param {import("../shell/selection.js").Selected} selected
 * @param {string[] | undefined} top
 * @param {AbortSignal} signal
 */
export function showPairs(selected, top, signal) {
  return panel.load(async () => {
    shown = [];
    if (!top) throw new Error("There are no top terms to pair.");
    const terms = top.slice(0, SIZE);
    if (terms.length < 2) return show(panel.body, nothing("Too few terms to pair."));
    /** @type {Pairs} */
    const answer = await call("POST", "pairs", selected, { terms }, signal);
    shown = answer.pairs;
    // The rows keep their places while documents arrive, unless the terms change.
    if (order.length !== terms.length || !terms.every((term) => order.includes(term))) order = chain(terms);
    const columns = order.map((term) => h("th", { scope: "col", title: term }, h("bdi", {}, term)));
    const rows = order.map((a) =>
      h("tr", {}, h("th", { scope: "row", title: a }, h("bdi", {}, a)), ...order.map((b) => cell(a, b, answer))),
    );
    const table = h("table", { class: "heat" }, h("tr", {}, h("td"), ...columns), ...rows);
    table.querySelector("a")?.setAttribute("tabindex", "0");
    show(panel.body, table);
  });
}

/**
 * @param {string} a
 * @param {string} b
 */
function pairOf(a, b) {
  return shown.find((pair) => (pair.a === a && pair.b === b) || (pair.a === b && pair.b === a));
}

/** @param {string[]} terms each is followed by the closest that remains, so that groups show as blocks */
function chain(terms) {
  const rest = [...terms];
  const chained = [];
  for (let last = rest.shift(); last !== undefined; last = rest.shift()) {
    const anchor = last;
    chained.push(anchor);
    rest.sort((x, y) => (pairOf(anchor, y)?.npmi ?? -1) - (pairOf(anchor, x)?.npmi ?? -1));
  }
  return chained;
}

/**
 * @param {string} a
 * @param {string} b
 * @param {Pairs} answer
 */
function cell(a, b, { hits, frequencies }) {
  const pair = pairOf(a, b);
  if (!pair) return h("td", { class: "self" });
  // Top terms all lean towards each other, so the scale spreads out its upper end.
  const heat = Math.max(0, pair.npmi ?? 0) ** 1.6;
  const lift = (pair.count * hits) / ((frequencies[a] ?? 0) * (frequencies[b] ?? 0));
  const link = h(
    "a",
    {
      href: linkWith({ term: pair.a, with: pair.b }),
      tabindex: "-1",
      class: heat > 0.62 ? "hot" : undefined,
      "--heat": heat.toFixed(3),
      "data-key": JSON.stringify([a, b]),
      "aria-label": `${a} + ${b}: ${counted(pair.count, "document")}${lift ? `, ${rounded(lift)} times what chance would give` : ""}`,
    },
    pair.count ? compact(pair.count) : "",
  );
  return h("td", {}, link);
}

for (const type of ["mouseover", "focusin"]) {
  panel.body.addEventListener(type, ({ target }) => {
    say(find("#pair-reading"), target instanceof HTMLAnchorElement ? (target.ariaLabel ?? "") : "");
  });
}

panel.body.addEventListener("keydown", (event) => {
  const move = MOVES[event.key];
  const start = event.target instanceof Element ? event.target.closest("td") : null;
  const row = start?.closest("tr");
  if (!move || event.altKey || !start || !row) return;
  event.preventDefault();
  /** @param {number} steps two get across the diagonal */
  const linkAt = (steps) =>
    row
      .closest("table")
      ?.rows[row.rowIndex + steps * move[0]]?.cells[start.cellIndex + steps * move[1]]?.querySelector("a");
  (linkAt(1) ?? linkAt(2))?.focus();
});
