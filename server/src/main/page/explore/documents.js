// The matching documents, a page at a time, with the query's terms marked. A term or a pair that was chosen in the
// network or the heat map narrows this list alone.

import { currentState, go, linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { button, find, h, nothing, show } from "../common/dom.js";
import { counted, moment, whole } from "../common/format.js";
import { excerpt, marksOf } from "../common/marks.js";
import { noteFields } from "../common/outline.js";
import { Panel } from "../common/panel.js";
import { narrow, narrowByField } from "../common/query.js";
import { toast } from "../common/toast.js";
import { openTermDialog } from "../shell/term-dialog.js";

const PAGE = 20;
const MOST_DOWNLOADED = 10_000;
const EXCERPT_LENGTH = 280;
const MOST_CHIPS = 12;
const panel = new Panel("documents");
const order = find("#sort", HTMLSelectElement);

/** The ids of the documents that are shown in full. @type {Set<string>} */
const opened = new Set();

/** @type {Params} */
let asked = {};

/** Where each page after the first begins, up to the one on show. @type {string[]} */
let cursors = [];

addEventListener("hashchange", () => {
  cursors = [];
  opened.clear();
  panel.body.scrollTop = 0;
});

order.addEventListener("change", () => go({ sort: order.value }));

panel.offerCsv(async () => {
  /** @type {Search} */
  const { hits, results } = await get("documents", { ...asked, limit: MOST_DOWNLOADED });
  if (hits > results.length) toast(`The file holds the first ${whole(results.length)} of ${whole(hits)} documents.`);
  return results.map(({ id, time, text, terms, fields = {} }) => {
    const columns = Object.entries(fields).map(([name, values]) => [`fields.${name}`, [values].flat().join(" | ")]);
    return { id, time, text, terms: terms?.join(" | "), ...Object.fromEntries(columns) };
  });
});

/**
 * @param {import("../shell/selection.js").Selected} selected
 * @param {import("../common/address.js").State} state
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>}
 */
export function showDocuments(selected, state, signal) {
  const chosen = [state.term, state.with].filter((term) => term !== undefined);
  const q = chosen.length > 0 ? (state.field ? narrowByField : narrow)(selected.q, ...chosen) : selected.q;
  asked = { ...selected, q, sort: state.sort };
  order.value = state.sort ?? "newest";
  return panel.load(async () => {
    /** @type {Search} */
    const search = await get("documents", { ...asked, limit: PAGE, after: cursors.at(-1) }, signal);
    const { hits, results } = search;
    const marks = await marksOf(results, { q }, signal);
    noteFields(results);
    const widen =
      selected.from && h("a", { href: linkWith({ window: "all", from: null, to: null }) }, "Search all time");
    show(
      panel.body,
      hits === 0 && nothing("No document matches in this window. ", widen),
      ...results.map((result, i) => article(result, selected.q, marks[i])),
    );
    showChosen(chosen, hits, q);
    showPager(search, (next) => {
      cursors = next;
      panel.body.scrollTop = 0;
      showDocuments(selected, state, signal).catch(() => signal.aborted);
    });
  });
}

/**
 * @param {string[]} terms
 * @param {number} hits
 * @param {string | undefined} q that also needs them
 */
function showChosen(terms, hits, q) {
  const [term] = terms;
  const bar = find("#chosen");
  bar.hidden = term === undefined;
  if (term === undefined) return;
  show(
    bar,
    h("p", {}, `${counted(hits, "document")} with `, h("strong", { dir: "auto" }, terms.join(" + "))),
    h("a", { href: linkWith({ q }), "data-key": "narrow" }, "Add to the query"),
    terms.length === 1 &&
      button("Mute or merge", () => openTermDialog(term, Boolean(currentState().field)), {
        class: "plain",
        "data-key": "term",
      }),
    h("a", { href: linkWith({ term: null, with: null }), "data-key": "clear" }, "Clear"),
  );
}

/**
 * @param {Search} search
 * @param {(cursors: string[]) => void} turn
 */
function showPager({ hits, results, next }, turn) {
  const before = cursors.length * PAGE;
  const pager = find("#pager");
  pager.hidden = !next && before === 0;
  show(
    pager,
    h("span", { class: "note" }, `${whole(before + 1)}–${whole(before + results.length)} of ${whole(hits)}`),
    button("Previous", () => turn(cursors.slice(0, -1)), { disabled: before === 0, "data-key": "previous" }),
    button("Next", () => next && turn([...cursors, next]), { disabled: !next, "data-key": "next" }),
  );
}

/**
 * @param {Doc} result
 * @param {string | undefined} q
 * @param {import("../common/marks.js").Mark[] | undefined} marks
 */
function article({ id, time, text, terms = [], fields = {} }, q, marks) {
  const values = Object.entries(fields).flatMap(([name, given]) => [given].flat().map((value) => `${name}:${value}`));
  const chips = [...values, ...terms];
  const element = h("article", { class: "document" });
  const draw = () => {
    const open = opened.has(id);
    const toggle = () => {
      if (!opened.delete(id)) opened.add(id);
      draw();
    };
    const long = (text?.length ?? 0) > EXCERPT_LENGTH || chips.length > MOST_CHIPS;
    const body = text && excerpt(text, marks, open ? text.length : EXCERPT_LENGTH);
    const links = (open ? chips : chips.slice(0, MOST_CHIPS)).map((term, i) =>
      h(
        "a",
        {
          class: "chip",
          href: linkWith({ q: (i < values.length ? narrowByField : narrow)(q, term) }),
          "data-key": `${id} ${term}`,
        },
        term,
      ),
    );
    show(
      element,
      h(
        "header",
        { class: "note" },
        h("time", { datetime: time }, moment(time)),
        h("bdi", {}, id),
        long && button(open ? "Less" : "More", toggle, { class: "plain", "data-key": `open ${id}` }),
      ),
      body && h("p", { dir: "auto", class: open ? "full" : undefined }, ...body),
      links.length > 0 && h("div", { class: "chips" }, ...links),
    );
  };
  draw();
  return element;
}
