// A card for each story: its terms, its strongest pairs, its trend and examples.

import { linkTo } from "../common/address.js";
import { get } from "../common/api.js";
import { Chart } from "../common/chart.js";
import { h, show } from "../common/dom.js";
import { counted, iso, moment, parseLength, whole } from "../common/format.js";
import { excerpt, marked, patternOf } from "../common/highlight.js";
import { narrow } from "../common/query.js";
import { withStems } from "../common/stems.js";

const TITLE_TERMS = 6;
const PAIRS = 4;
const EXAMPLES = 3;
const EXAMPLE_LENGTH = 200;

/** @type {Chart[]} */
let charts = [];

/** @param {Story} story */
export function titleOf({ terms }) {
  return terms.slice(0, TITLE_TERMS).join(" · ");
}

/** @param {Story} story the counts of its strongest pair */
export function evidenceOf({ pairs: [pair] }) {
  return pair
    ? `${pair.a} + ${pair.b} in ${counted(pair.count, "document")}, against ${whole(pair.baseline_count)} before`
    : "";
}

/**
 * @param {HTMLElement} container
 * @param {Emerging} answer
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
export async function drawStories(container, { stories, from, to }, { q, baseline = "7d" }, signal) {
  const start = Date.parse(from);
  const span = { from: iso(start - parseLength(baseline)), to };
  /** @param {EmergingPair | undefined} pair */
  const selection = (pair) => ({ q: pair ? narrow(q, pair.a, pair.b) : q, ...span });
  const cards = [];
  // One at a time: a dozen at once would fill the server's queue of queries.
  for (const story of stories) {
    /** @type {Trend} */
    const { buckets } = await get("trend", selection(story.pairs[0]), signal);
    const pattern = patternOf(await withStems(story.terms, signal));
    const plot = h("div");
    cards.push({ buckets, plot, element: card(story, plot, pattern, (pair) => linkTo("explore", selection(pair))) });
  }
  for (const chart of charts) chart.destroy();
  show(container, ...cards.map(({ element }) => element));
  charts = cards.map(({ buckets, plot }) => {
    const chart = new Chart(plot, { height: 56, bare: true });
    chart.draw(buckets.map((bucket) => bar(bucket, start)));
    return chart;
  });
}

/**
 * @param {Bucket} bucket
 * @param {number} start of the window; the baseline before it is muted
 */
function bar({ from, to, hits }, start) {
  const end = Date.parse(to);
  return {
    from: Date.parse(from),
    to: end,
    value: hits,
    label: `${moment(from)}: ${whole(hits)}`,
    muted: end <= start,
  };
}

/**
 * @param {Story} story
 * @param {HTMLElement} plot
 * @param {RegExp} pattern
 * @param {(pair: EmergingPair | undefined) => string} link
 */
function card(story, plot, pattern, link) {
  const title = titleOf(story);
  const pairs = story.pairs.slice(0, PAIRS).map((pair) => {
    const name = `${pair.a} + ${pair.b}`;
    return h(
      "a",
      { class: "term", href: link(pair), "data-key": name },
      h("bdi", {}, name),
      h("span", {}, whole(pair.count)),
      h("span", { class: "note" }, whole(pair.baseline_count)),
    );
  });
  const examples = story.evidence
    .slice(0, EXAMPLES)
    .map(({ id, time, text }) =>
      h(
        "div",
        { class: "document" },
        h("header", { class: "note" }, h("time", { datetime: time }, moment(time)), h("bdi", {}, id)),
        text && h("p", { dir: "auto" }, ...marked(excerpt(text, pattern, EXAMPLE_LENGTH), pattern)),
      ),
    );
  const headings = ["Strongest pairs", "Now", "Before"].map((label) => h("span", {}, label));
  return h(
    "article",
    { class: "card story" },
    h(
      "header",
      {},
      h("h2", {}, h("a", { href: link(story.pairs[0]), "data-key": title }, title)),
      h("span", { class: "note" }, `score ${whole(Math.round(story.score))} · ${counted(story.pair_count, "pair")}`),
    ),
    h(
      "div",
      {},
      plot,
      h("p", { class: "note" }, "The first pair, through the baseline and the window"),
      h("div", { class: "term heading" }, ...headings),
      ...pairs,
    ),
    h("div", {}, ...examples),
  );
}
