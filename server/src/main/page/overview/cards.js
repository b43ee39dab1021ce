// A card for each story: its title, dates, size against what was expected, trend, terms and examples.

import { linkTo } from "../common/address.js";
import { Chart } from "../common/chart.js";
import { h, show } from "../common/dom.js";
import { bounds, counted, days, expectation, parseLength } from "../common/format.js";
import { quotations } from "../common/marks.js";
import { widened } from "../common/outline.js";
import { barsOf, fetchTrend } from "../common/timeline.js";
import { zone } from "../common/zone.js";
import { termChip } from "../shell/term-dialog.js";

const TERMS = 5;
const EXAMPLES = 2;
const HOUR = parseLength("1h");

/** The parts of a card that need requests of their own, and the state of the story that they show. */
class Details {
  plot = h("div", { class: "spark" });
  chart = new Chart(this.plot, { height: 44, bare: true });
  quotes = h("div");
  shown = "";
}

/** By story, kept across refreshes. @type {Map<string, Details>} */
const details = new Map();

/**
 * Explore on exactly the story's documents, with a trend that also shows the time around them.
 * @param {{ q?: string | null, first: string, last: string }} story
 */
export function storyLink(story) {
  const span = spanOf(story);
  return linkTo("explore", { q: story.q, ...bounds(span), context: `${marginOf(span) / HOUR}h` });
}

/**
 * @param {HTMLElement} container
 * @param {Story[]} stories
 * @param {import("../common/outline.js").Outline} all
 * @param {AbortSignal} signal
 */
export async function drawCards(container, stories, all, signal) {
  for (const [id, { chart }] of details) {
    if (stories.some((story) => story.id === id)) continue;
    chart.destroy();
    details.delete(id);
  }
  const cards = stories.map((story) => {
    const parts = details.get(story.id) ?? new Details();
    details.set(story.id, parts);
    return { story, parts };
  });
  show(container, ...cards.map(({ story, parts }, i) => card(story, i + 1, storyLink(story), parts)));
  // One at a time: a dozen at once would fill the server's queue of queries.
  for (const { story, parts } of cards) {
    const within = spanOf(story);
    const span = widened(within, marginOf(within), all);
    const state = JSON.stringify([story, span, zone()]);
    if (parts.shown === state) continue;
    parts.chart.draw(barsOf(await fetchTrend(story.q, span, signal), { matches: true, within }));
    // The title is itself taken from a document.
    const others = story.evidence.toSorted((a, b) => Number(a.text === story.title) - Number(b.text === story.title));
    show(parts.quotes, ...(await quotations(others, { q: story.q }, EXAMPLES, signal)));
    parts.shown = state;
  }
}

/** @param {{ first: string, last: string }} story */
function spanOf({ first, last }) {
  return { from: Date.parse(first), to: Date.parse(last) + 1 };
}

/**
 * Enough time on each side of a story, in whole hours, to show what is usual.
 * @param {Required<Span>} span
 */
function marginOf({ from, to }) {
  const hasOnlyDates = (to - 1 - from) % parseLength("1d") === 0;
  return Math.ceil(Math.max(2 * (to - from), parseLength(hasOnlyDates ? "21d" : "2d")) / HOUR) * HOUR;
}

/**
 * @param {Story} story
 * @param {number} rank
 * @param {string} href
 * @param {Details} details
 */
function card(story, rank, href, { plot, quotes }) {
  const { id, title, terms, first, last, documents, expected, state } = story;
  const element = h(
    "article",
    { class: "card finding" },
    h(
      "header",
      {},
      h("span", { class: "rank" }, String(rank)),
      h("h3", {}, h("a", { href, dir: "auto", "data-key": id }, title)),
      h("p", { class: "note" }, days(first, last), state === "ongoing" && h("span", { class: "tag live" }, "ongoing")),
    ),
    h(
      "div",
      { class: "size" },
      h("p", {}, h("strong", {}, counted(documents, "document")), h("span", { class: "note" }, expectation(expected))),
      plot,
    ),
    h("div", { class: "chips" }, ...terms.slice(0, TERMS).map((term) => termChip(term, `${id} ${term}`))),
    quotes,
  );
  element.addEventListener("click", ({ target }) => {
    const onControl = target instanceof Element && target.closest("a, button");
    if (!onControl && getSelection()?.isCollapsed) location.hash = href;
  });
  return element;
}
