// The newest matching documents, with the query's terms marked.

import { linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { button, h, nothing, show } from "../common/dom.js";
import { moment, whole } from "../common/format.js";
import { excerpt, marked, patternOf } from "../common/highlight.js";
import { Panel } from "../common/panel.js";
import { narrow, narrowByField, wanted } from "../common/query.js";
import { withStems } from "../common/stems.js";
import { toast } from "../common/toast.js";

const PAGE = 20;
const MOST_SHOWN = 200;
const MOST_DOWNLOADED = 10_000;
const EXCERPT_LENGTH = 280;
const MOST_CHIPS = 12;
const panel = new Panel("documents");

/** The ids of the documents that are shown in full. @type {Set<string>} */
const opened = new Set();

/** @type {import("./view.js").Selected | undefined} */
let shown;
let limit = PAGE;

addEventListener("hashchange", () => {
  limit = PAGE;
  opened.clear();
  panel.body.scrollTop = 0;
});

panel.offerCsv(async () => {
  /** @type {Search} */
  const { hits, results } = await get("documents", { ...shown, limit: MOST_DOWNLOADED });
  if (hits > results.length) toast(`The file holds the newest ${whole(results.length)} of ${whole(hits)} documents.`);
  return results.map(({ id, time, text, terms, fields = {} }) => {
    const columns = Object.entries(fields).map(([name, values]) => [`fields.${name}`, [values].flat().join(" | ")]);
    return { id, time, text, terms: terms?.join(" | "), ...Object.fromEntries(columns) };
  });
});

/**
 * @param {import("./view.js").Selected} selected
 * @param {AbortSignal} signal
 * @returns {Promise<Search>}
 */
export function searchDocuments(selected, signal) {
  return get("documents", { ...selected, limit }, signal);
}

/**
 * @param {import("./view.js").Selected} selected
 * @param {Search} search
 * @param {AbortSignal} signal
 */
export function showDocuments(selected, { hits, results }, signal) {
  shown = selected;
  return panel.load(async () => {
    const terms = wanted(selected.q);
    const pattern = patternOf(await withStems(terms, signal));
    const more = async () => {
      limit += PAGE;
      const search = await searchDocuments(selected, signal).catch(() => null);
      if (search) await showDocuments(selected, search, signal);
      else if (!signal.aborted) toast("More documents could not be loaded.");
    };
    const widen =
      selected.from && h("a", { href: linkWith({ window: "all", from: null, to: null }) }, "Search all time");
    show(
      panel.body,
      hits === 0 && nothing("No document matches in this window. ", widen),
      ...results.map((result) => article(result, selected.q, pattern)),
      hits > results.length && limit < MOST_SHOWN && button("Show more", more, { "data-key": "more" }),
    );
  });
}

/**
 * @param {Doc} result
 * @param {string | undefined} q
 * @param {RegExp} pattern
 */
function article({ id, time, text, terms = [], fields = {} }, q, pattern) {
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
    const body = text && (open ? text : excerpt(text, pattern, EXCERPT_LENGTH));
    const links = (open ? chips : chips.slice(0, MOST_CHIPS)).map((term, i) =>
      h(
        "a",
        {
          class: "chip",
          href: linkWith({ q: (i < values.length ? narrowByField : narrow)(q, term) }),
          "data-key": `${id} ${term}`,
        },
        ...marked(term, pattern),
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
      body && h("p", { dir: "auto", class: open ? "full" : undefined }, ...marked(body, pattern)),
      links.length > 0 && h("div", { class: "chips" }, ...links),
    );
  };
  draw();
  return element;
}
