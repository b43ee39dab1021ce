// Overview: the volume of documents over time, with the strongest stories marked on it and told in cards.

import { openRuleForm } from "../alerts/rule-form.js";
import { go, linkTo, linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { find, h, nothing, say, show } from "../common/dom.js";
import { counted, days } from "../common/format.js";
import { outline } from "../common/outline.js";
import { Panel } from "../common/panel.js";
import { narrow } from "../common/query.js";
import { fetchTrend, Timeline } from "../common/timeline.js";
import { zone } from "../common/zone.js";
import { showCount, showSelection } from "../shell/selection.js";
import { offerRange } from "../shell/window.js";
import { drawCards } from "./cards.js";
import { placeFlags, setFlags } from "./flags.js";

const PAGE = 12;
const MOST_SHOWN = 96;
const DOWNLOADED = 10_000;
const COMMON_TERMS = 16;

const volume = new Panel("volume");
const findings = new Panel("findings");
const sensitivity = find("#sensitivity", HTMLSelectElement);
const timeline = new Timeline(find("#volume .plot"), { height: 130, onDraw: () => placeFlags(timeline.chart) });

/** @type {Params} */
let asked = {};

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
export function showOverview(state, signal) {
  return showSelection(find("#overview-results"), state, signal, (selection) => {
    showCount(find("#overview-summary"), selection);
    return [showVolume(selection, signal), showStories(selection.selected, state, signal)];
  });
}

/**
 * @param {import("../shell/selection.js").Selection} selection
 * @param {AbortSignal} signal
 */
function showVolume({ selected, span }, signal) {
  return volume.load(async () => {
    const [trend, top] = await Promise.all([
      fetchTrend(selected.q, span, signal),
      /** @type {Promise<Top>} */ (get("top", { ...selected, by: selected.q && "llr", k: COMMON_TERMS }, signal)),
    ]);
    const caption = timeline.draw(trend, { matches: Boolean(selected.q) });
    const all = await outline(signal);
    const { from = all.from, to = all.to } = span;
    say(find("#overview-span"), `${days(from, to - 1)} ${zone()} · ${caption}`);
    offerRange(from, to);
    find("#explore-these", HTMLAnchorElement).href = linkTo(
      "explore",
      selected.from ? selected : { q: selected.q, window: "all" },
    );
    const links = top.terms.map(({ term }) => {
      const href = linkTo("explore", {
        ...selected,
        q: narrow(selected.q, term),
        window: selected.from ? null : "all",
      });
      return h("a", { class: "chip", href, "data-key": term }, h("bdi", {}, term));
    });
    const label = h("span", { class: "note" }, selected.q ? "Distinctive terms" : "Frequent terms");
    show(find("#common-terms"), links.length > 0 && label, ...links);
  });
}

/**
 * @param {import("../shell/selection.js").Selected} selected
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 */
async function showStories(selected, state, signal) {
  const limit = Math.min(Number(state.limit) || PAGE, MOST_SHOWN);
  asked = { ...selected, sensitivity: state.sensitivity, copies: state.copies };
  sensitivity.value = state.sensitivity ?? "normal";
  find("#copies", HTMLInputElement).checked = state.copies === "true";
  const done = await findings.load(async () => {
    /** @type {Stories} */
    const { total, stories } = await get("stories", { ...asked, limit }, signal);
    const all = await outline(signal);
    const strongest = total > stories.length ? `The strongest ${stories.length} of ` : "";
    say(find("#findings-title"), total === 0 ? "No stories" : strongest + counted(total, "story", "stories"));
    setFlags(stories.slice(0, PAGE));
    placeFlags(timeline.chart);
    const more = h(
      "a",
      { class: "button", href: linkWith({ limit: limit + PAGE }), "data-key": "more" },
      "More stories",
    );
    show(
      find("#findings footer"),
      total > stories.length && limit < MOST_SHOWN && more,
      total === 0 && whyNone(selected),
    );
    findings.report("");
    await drawCards(find("#findings .cards"), stories, all, signal);
  });
  if (!done) {
    say(find("#findings-title"), "Stories");
    setFlags([]);
    placeFlags(timeline.chart);
  }
  return done;
}

/** @param {import("../shell/selection.js").Selected} selected */
function whyNone({ from }) {
  const allTime = h("a", { href: linkWith({ window: "all", from: null, to: null }) }, "Look at all time");
  return nothing(
    "Nothing here rose far above what its past predicted. A story needs documents with times, and some history before it. ",
    from ? allTime : h("a", { href: linkTo("explore", { q: asked.q }) }, "Explore the terms"),
  );
}

sensitivity.addEventListener("change", () => go({ sensitivity: sensitivity.value }));
find("#copies").addEventListener("change", () => go({ copies: find("#copies", HTMLInputElement).checked || null }));
find("#watch-stories").addEventListener("click", () => openRuleForm({ kind: "stories", ...asked }));

findings.offerCsv(async () => {
  /** @type {Stories} */
  const { stories } = await get("stories", { ...asked, limit: DOWNLOADED });
  return stories.map(({ title, terms, first, last, detected, q, documents, expected, score }) => ({
    title,
    terms: terms.join(" | "),
    first,
    last,
    detected,
    q,
    documents,
    expected,
    score,
  }));
});
