// Bars over time, drawn by uPlot, that follow their container's width and the colour scheme.

import uPlot from "../vendor/uplot.js";
import { h } from "./dom.js";
import { compact, tickLabel } from "./format.js";
import { zone } from "./zone.js";

/** @typedef {{ from: number, to: number, value: number, label: string, muted?: boolean }} Bar */

/** @type {Set<Chart>} */
const charts = new Set();

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  for (const chart of charts) chart.plot.redraw(false);
});

export class Chart {
  /** @type {Bar[]} */
  bars = [];
  format = compact;
  #tip = h("div", { class: "tip", hidden: true });
  #resizing;
  #step = 1;

  /**
   * @param {HTMLElement} container
   * @param {{ height: number, bare?: boolean, onSelect?: (from: number, to: number) => void, onDraw?: () => void }} options
   */
  constructor(container, { height, bare = false, onSelect, onDraw }) {
    const axis = {
      stroke: colour("--muted"),
      font: `11px ${getComputedStyle(document.body).fontFamily}`,
      ticks: { show: false },
    };
    this.plot = new uPlot(
      {
        width: container.clientWidth,
        height,
        ms: 1,
        tzDate: (time) => uPlot.tzDate(new Date(time), zone()),
        // On the right, room for half the label of a tick at the very end.
        padding: bare ? [2, 0, 0, 0] : [8, 30, 0, 0],
        legend: { show: false },
        cursor: { y: false, points: { show: false }, drag: { x: !!onSelect, setScale: false, dist: 4 } },
        scales: {
          x: { range: () => [(this.bars[0]?.to ?? 0) - this.#step, (this.bars.at(-1)?.from ?? 0) + this.#step] },
          y: { range: (_plot, _least, most) => [0, most * 1.05 || 1] },
        },
        axes: [
          {
            ...axis,
            show: !bare,
            size: 26,
            space: 80,
            values: (_plot, ticks, _axis, _space, spacing) => ticks.map((tick) => tickLabel(tick, spacing)),
            grid: { show: false },
          },
          {
            ...axis,
            show: !bare,
            size: 46,
            grid: { stroke: colour("--line"), width: 1 },
            values: (_plot, ticks) => ticks.map((tick) => this.format(tick)),
          },
        ],
        series: [{}, series(bare ? "--story" : "--accent"), series("--faded")],
        hooks: {
          setCursor: [() => this.#point()],
          setSelect: [() => this.#select(onSelect)],
          draw: [() => onDraw?.()],
        },
      },
      [[], [], []],
      container,
    );
    this.plot.root.setAttribute("role", "img");
    this.plot.over.append(this.#tip);
    this.#resizing = new ResizeObserver(() => {
      if (container.clientWidth > 0) this.plot.setSize({ width: container.clientWidth, height });
    });
    this.#resizing.observe(container);
    charts.add(this);
  }

  /** @param {Bar[]} bars in order */
  draw(bars) {
    this.bars = bars;
    // A window may cut its first and last bucket to a sliver, and uPlot makes every bar as narrow as the closest two.
    this.#step = Math.max(1, ...bars.map((bar) => bar.to - bar.from));
    const highest = bars.reduce((best, bar) => (best && best.value >= bar.value ? best : bar), bars[0]);
    this.plot.root.setAttribute("aria-label", highest ? `Bar chart. Highest: ${highest.label}` : "Empty chart");
    this.plot.setData([
      bars.map((bar, i) => (i === 0 ? bar.to - this.#step / 2 : bar.from + this.#step / 2)),
      bars.map((bar) => (bar.muted ? null : bar.value)),
      bars.map((bar) => (bar.muted ? bar.value : null)),
    ]);
  }

  /**
   * Pixels from the container's left edge, and within the plot.
   * @param {number} time
   */
  positionOf(time) {
    const { left, width } = this.plot.bbox;
    return left / devicePixelRatio + Math.max(0, Math.min(this.plot.valToPos(time, "x"), width / devicePixelRatio));
  }

  destroy() {
    charts.delete(this);
    this.#resizing.disconnect();
    this.plot.destroy();
  }

  /** @param {number} left in pixels */
  #barAt(left) {
    const time = this.plot.posToVal(left, "x");
    return this.bars.find((bar) => time < bar.to) ?? this.bars.at(-1);
  }

  #point() {
    const left = this.plot.cursor.left ?? -1;
    const bar = left < 0 ? undefined : this.#barAt(left);
    this.#tip.hidden = !bar;
    this.#tip.textContent = bar?.label ?? "";
    this.#tip.style.left = `${Math.min(left + 10, this.plot.over.clientWidth - this.#tip.offsetWidth)}px`;
  }

  /** @param {((from: number, to: number) => void) | undefined} onSelect gets the whole bars that a drag touched */
  #select(onSelect) {
    const { left, width } = this.plot.select;
    const first = this.#barAt(left);
    const last = this.#barAt(left + width);
    this.plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 0 && first && last) onSelect?.(first.from, last.to);
  }
}

/**
 * @param {string} fill
 * @returns {uPlot.Series}
 */
function series(fill) {
  return { paths: uPlot.paths.bars?.({ size: [0.84, 120] }), fill: colour(fill), width: 0, points: { show: false } };
}

/** @param {string} variable read at each drawing, as the scheme may have changed */
function colour(variable) {
  return () => getComputedStyle(document.body).getPropertyValue(variable);
}
