// Compare: two selections side by side, each with the terms that set it apart from the other.

import { go, linkTo } from "../common/address.js";
import { get, messageOf } from "../common/api.js";
import { find, h, nothing, say, show } from "../common/dom.js";
import { bounds, counted, days, percent, times, whole } from "../common/format.js";
import { outline } from "../common/outline.js";
import { Panel } from "../common/panel.js";
import { narrow, narrowByField } from "../common/query.js";
import { offerFields } from "../shell/filters.js";
import { termRow } from "../shell/term-dialog.js";
import { showSides, sidesOf } from "./sides.js";

const SHOWN = 20;
const DOWNLOADED = 1000;
const ranked = find("#compared-terms", HTMLSelectElement);

/** One side's list of terms. */
class Column {
  /** @type {Params} */
  #asked = {};

  /**
   * @param {string} own the letter of its side
   * @param {string} other
   */
  constructor(own, other) {
    this.own = own;
    this.other = other;
    this.panel = new Panel(`side-${own.toLowerCase()}`);
    this.panel.offerCsv(
      async () => /** @type {Contrast} */ (await get("compare", { ...this.#asked, k: DOWNLOADED })).terms,
    );
  }

  /**
   * @param {import("./sides.js").Side} side
   * @param {import("./sides.js").Side} against
   * @param {string | undefined} field
   * @param {AbortSignal} signal
   */
  async show(side, against, field, signal) {
    const all = await outline(signal);
    // Without its ends, the other side would take this side's window.
    const { from, to } = bounds({
      from: against.from ?? Math.min(all.from, (against.to ?? all.to) - 1),
      to: against.to,
    });
    const isSameSpan = side.from === against.from && side.to === against.to;
    const otherSpan = isSameSpan ? {} : { against_from: from, against_to: to };
    this.#asked = { q: side.q, ...bounds(side), against_q: against.q ?? "*", ...otherSpan, field };
    const dates = days(side.from ?? all.from, (side.to ?? all.to) - 1);
    const [title, size] = [find(`#${this.panel.id} h2 bdi`), find(`#${this.panel.id} header .note`)];
    say(title, side.q === against.q ? dates : (side.q ?? "All documents"));
    say(size, "");
    return this.panel.load(async () => {
      /** @type {Contrast} */
      const answer = await get("compare", { ...this.#asked, k: SHOWN }, signal);
      say(
        size,
        [counted(answer.hits, "document"), side.q === against.q ? side.q : dates, ...(answer.warnings ?? [])]
          .filter(Boolean)
          .join(" · "),
      );
      show(
        this.panel.body,
        ...(answer.terms.length > 0 ? this.#rows(answer, side, field) : [nothing(this.#whyNone(answer))]),
      );
    });
  }

  /**
   * @param {Contrast} answer
   * @param {import("./sides.js").Side} side
   * @param {string | undefined} field
   */
  #rows({ hits, against_hits: others, terms }, side, field) {
    const longest = Math.max(...terms.map(({ count }) => count / hits));
    const rows = terms.map(({ term, count, against_count: againstCount }) => {
      const [share, otherShare] = [count / hits, againstCount / others];
      const q = (field ? narrowByField : narrow)(side.q, term);
      const link = h(
        "a",
        {
          class: "term",
          href: linkTo("explore", { q, ...bounds(side), window: side.from || side.to ? null : "all" }),
          title: `${term}: in ${whole(count)} of ${whole(hits)} here, and ${whole(againstCount)} of ${whole(others)} in ${this.other}`,
          "data-key": term,
        },
        h("bdi", {}, term),
        h("span", { class: "shares", "--own": share / longest, "--other": otherShare / longest }),
        h("span", {}, percent(share)),
        h("span", { class: "note" }, percent(otherShare)),
        h("span", {}, againstCount ? times(share / otherShare) : "only"),
      );
      return termRow(link, term, Boolean(field));
    });
    const headings = [`More common in ${this.own}`, "", `In ${this.own}`, `In ${this.other}`, "Ratio"];
    return [h("div", { class: "term heading inset" }, ...headings.map((label) => h("span", {}, label))), ...rows];
  }

  /** @param {Contrast} answer */
  #whyNone({ hits, against_hits: others }) {
    if (hits === 0) return "No document matches on this side.";
    if (others === 0) return `${this.other} has no documents to compare with.`;
    return `No term is in three documents or more, and more common here than in ${this.other}.`;
  }
}

const columns = /** @type {const} */ ([new Column("A", "B"), new Column("B", "A")]);

/**
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>} false if asking again might do better
 */
export async function showCompare(state, signal) {
  let sides;
  try {
    sides = await sidesOf(state, signal);
  } catch (failure) {
    if (!(failure instanceof RangeError)) throw failure;
    say(find("#compare-error"), messageOf(failure));
    find("#contrast").hidden = true;
    return true;
  }
  say(find("#compare-error"), "");
  find("#contrast").hidden = false;
  offerFields(ranked, state.field);
  const [a, b] = sides;
  say(find("#compare-title"), a.q === b.q ? "What changed?" : "What sets them apart?");
  const [first, second] = await Promise.all([
    columns[0].show(a, b, state.field, signal),
    columns[1].show(b, a, state.field, signal),
    showSides(sides, signal),
  ]);
  return first && second;
}

ranked.addEventListener("change", () => go({ field: ranked.value }));
