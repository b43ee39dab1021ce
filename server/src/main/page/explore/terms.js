// The top terms as bars. Each is a link that narrows the query.

import { go, linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { find, h, nothing, say, show } from "../common/dom.js";
import { counted, percent, rounded, times, whole } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { narrow, narrowByField } from "../common/query.js";
import { offerFields } from "../shell/filters.js";
import { termRow } from "../shell/term-dialog.js";
import { RANKINGS } from "./rankings.js";

const SHOWN = 20;
const DOWNLOADED = 1000;
const panel = new Panel("terms");
const ranking = find("#by", HTMLSelectElement);
const fields = find("#field", HTMLSelectElement);

/** @type {Params} */
let asked = {};

ranking.append(...Object.entries(RANKINGS).map(([value, { label }]) => h("option", { value }, label)));
ranking.addEventListener("change", () => go({ by: ranking.value }));
fields.addEventListener("change", () => go({ field: fields.value }));
panel.offerCsv(async () => /** @type {Top} */ (await get("top", { ...asked, k: DOWNLOADED })).terms);

/**
 * @param {import("../shell/selection.js").Selected} selected
 * @param {{ by: string, field: string | undefined }} ranked
 * @param {AbortSignal} signal
 * @returns {Promise<string[] | undefined>} the terms in order, unless they could not be had
 */
export async function showTerms(selected, { by, field }, signal) {
  showChoices(Boolean(selected.q), by, field);
  asked = { ...selected, by, field };
  let terms;
  await panel.load(async () => {
    /** @type {Top} */
    const top = await get("top", { ...asked, k: SHOWN }, signal);
    terms = top.terms.map(({ term }) => term);
    show(panel.body, ...(terms.length > 0 ? bars(top, selected.q, by, field) : [whyNone(top, by)]));
  });
  return terms;
}

/**
 * @param {boolean} hasQuery
 * @param {string} measure
 * @param {string | undefined} field
 */
function showChoices(hasQuery, measure, field) {
  for (const option of ranking.options) option.disabled = !hasQuery && option.value !== "count";
  ranking.value = measure;
  say(
    find("#by-meaning"),
    `${RANKINGS[measure]?.meaning ?? ""}${hasQuery ? "" : " Search or click a term for other rankings."}`,
  );
  offerFields(fields, field);
}

/**
 * @param {Top} top
 * @param {string | undefined} q
 * @param {string} measure
 * @param {string | undefined} field
 */
function bars({ terms, hits, documents }, q, measure, field) {
  const narrowed = field ? narrowByField : narrow;
  /** @param {RankedTerm} term the longest bar is the best, also for a distance */
  const length = ({ score }) => (measure === "ngd" ? 1 - (score ?? 1) : (score ?? 0));
  const longest = Math.max(...terms.map(length)) || 1;
  const rows = terms.map((ranked) => {
    const { term, count, frequency, score } = ranked;
    const lift = times((count * documents) / (hits * frequency));
    const title = `${term}: in ${whole(count)} of ${counted(hits, "match", "matches")}, and ${whole(frequency)} of all ${whole(documents)}${measure === "count" || score === null ? "" : `. Score ${rounded(score)}`}`;
    const link = h(
      "a",
      { class: "term", href: linkWith({ q: narrowed(q, term) }), title, "data-key": term },
      h("span", { class: "bar", "--length": String(Math.max(0, length(ranked)) / longest) }, h("bdi", {}, term)),
      h("span", {}, whole(count)),
      h("span", { class: "note" }, q ? lift : percent(count / hits)),
    );
    return termRow(link, term, Boolean(field));
  });
  const headings = ["Term", "Documents", q ? "vs. all" : "Share"].map((label) => h("span", {}, label));
  return [h("div", { class: "term heading inset" }, ...headings), ...rows];
}

/**
 * @param {Top} top
 * @param {string} measure
 */
function whyNone({ hits }, measure) {
  if (hits === 0 || measure === "count") return nothing("No terms to show.");
  const link = h("a", { href: linkWith({ by: "count" }) }, "Show the most frequent");
  return nothing("No term is in three matches or more, and more common there than elsewhere. ", link);
}
