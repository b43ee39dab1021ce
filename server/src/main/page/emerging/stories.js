// A card for each story: its terms, its strongest pairs, its trend and examples.

import { linkTo } from "../common/address.js";
import { Chart } from "../common/chart.js";
import { h, show } from "../common/dom.js";
import { bounds, counted, parseLength, whole } from "../common/format.js";
import { quotations } from "../common/marks.js";
import { narrow } from "../common/query.js";
import { barsOf, fetchTrend } from "../common/timeline.js";

const TITLE_TERMS = 6;
const PAIRS = 4;
const EXAMPLES = 3;

/** @type {Chart[]} */
let charts = [];

/**
 * @param {HTMLElement} container
 * @param {Emerging} answer
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
export async function drawStories(container, { stories, from, to }, { q, baseline = "7d" }, signal) {
  const start = Date.parse(from);
  const span = { from: start - parseLength(baseline), to: Date.parse(to) };
  /** @param {EmergingPair | undefined} pair */
  const queryOf = (pair) => (pair ? narrow(q, pair.a, pair.b) : q);
  const cards = [];
  // One at a time: a dozen at once would fill the server's queue of queries.
  for (const story of stories) {
    const bars = barsOf(await fetchTrend(queryOf(story.pairs[0]), span, signal), {
      matches: true,
      within: { from: start },
    });
    const examples = await quotations(story.evidence, { terms: story.terms }, EXAMPLES, signal);
    const plot = h("div");
    const element = card(story, plot, examples, (pair) => linkTo("explore", { q: queryOf(pair), ...bounds(span) }));
    cards.push({ bars, plot, element });
  }
  for (const chart of charts) chart.destroy();
  show(container, ...cards.map(({ element }) => element));
  charts = cards.map(({ bars, plot }) => {
    const chart = new Chart(plot, { height: 56, bare: true });
    chart.draw(bars);
    return chart;
  });
}

/**
 * @param {EmergingStory} story
 * @param {HTMLElement} plot
 * @param {HTMLElement[]} examples
 * @param {(pair: EmergingPair | undefined) => string} link
 */
function card(story, plot, examples, link) {
  const title = story.terms.slice(0, TITLE_TERMS).join(" · ");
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
