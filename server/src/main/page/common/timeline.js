// A selection's hits over time. Dragging across it offers to zoom in on that period, or to ask what changed in it.

import { currentState, linkTo, linkWith } from "./address.js";
import { get } from "./api.js";
import { Chart } from "./chart.js";
import { h, show } from "./dom.js";
import { bounds, compact, counted, moment, percent, period, stepName, whole } from "./format.js";
import { outline, stepFor } from "./outline.js";
import { zone } from "./zone.js";

/**
 * @param {string | undefined} q
 * @param {Span} span
 * @param {AbortSignal} signal
 * @returns {Promise<Trend>}
 */
export async function fetchTrend(q, span, signal) {
  return get("trend", { q, ...bounds(span), step: stepFor(span, await outline(signal)), zone: zone() }, signal);
}

/**
 * @param {Trend} trend
 * @param {{ matches?: boolean, asShare?: boolean, within?: Span }} options whether there is a query, whether to show
 *   its share of the documents, and the span outside which bars are muted
 * @returns {import("./chart.js").Bar[]}
 */
export function barsOf({ buckets }, { matches = false, asShare = false, within = {} }) {
  return buckets.map(({ hits, documents, ...bucket }) => {
    const [from, to] = [Date.parse(bucket.from), Date.parse(bucket.to)];
    return {
      from,
      to,
      value: asShare ? hits / (documents || 1) : hits,
      label: `${moment(from)}: ${matches ? `${whole(hits)} of ` : ""}${counted(documents, "document")}`,
      muted: to <= Number(within.from) || from >= Number(within.to),
    };
  });
}

export class Timeline {
  #band = h("div", { class: "band", hidden: true });
  #offer = h("div", { class: "offer", role: "group", "aria-label": "The chosen period", hidden: true });

  /** @type {Required<Span> | undefined} */
  #chosen;

  /**
   * @param {HTMLElement} container
   * @param {{ height: number, onDraw?: () => void }} options
   */
  constructor(container, { height, onDraw }) {
    container.classList.add("timeline");
    this.chart = new Chart(container, {
      height,
      onSelect: (from, to) => this.#choose({ from, to }),
      onDraw: () => {
        this.#place();
        onDraw?.();
      },
    });
    container.append(this.#band, this.#offer);
    addEventListener("hashchange", () => this.#choose(undefined));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#choose(undefined));
    addEventListener("pointerdown", ({ target }) => {
      if (!(target instanceof Node && this.#offer.contains(target))) this.#choose(undefined);
    });
  }

  /**
   * @param {Trend} trend
   * @param {Parameters<typeof barsOf>[1]} options
   * @returns {string} a caption
   */
  draw(trend, options) {
    this.chart.format = options.asShare ? percent : (tick) => (Number.isInteger(tick) ? compact(tick) : "");
    this.chart.draw(barsOf(trend, options));
    return `one bar per ${stepName(trend.step)} · drag across a spike to see what changed`;
  }

  /** @param {Required<Span> | undefined} span */
  #choose(span) {
    this.#chosen = span;
    this.#band.hidden = !span;
    this.#offer.hidden = !span;
    if (!span) return;
    const changes = linkTo("compare", { q: currentState().q, ...bounds(span) });
    const zoom = h(
      "a",
      { class: "button", href: linkWith({ window: null, context: null, ...bounds(span) }) },
      "Zoom in",
    );
    const caption = h("p", { class: "note" }, period(span.from, span.to));
    show(this.#offer, caption, h("a", { class: "button primary", href: changes }, "What changed?"), zoom);
    this.#place();
    zoom.focus({ preventScroll: true });
  }

  #place() {
    if (!this.#chosen) return;
    const [left, right] = [this.chart.positionOf(this.#chosen.from), this.chart.positionOf(this.#chosen.to)];
    Object.assign(this.#band.style, { left: `${left}px`, width: `${right - left}px` });
    const width = this.#offer.offsetWidth;
    const fitsRight = right + 8 + width <= this.chart.plot.width;
    this.#offer.style.left = `${fitsRight ? right + 8 : Math.max(0, left - 8 - width)}px`;
  }
}
