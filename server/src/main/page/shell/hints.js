// What the user should know about the query: the server's warnings, and other forms of its words that it misses.

import { linkTo, linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { h, show } from "../common/dom.js";
import { whole } from "../common/format.js";
import { Panel } from "../common/panel.js";
import { wantedWords, withForms } from "../common/query.js";

const MOST_WORDS = 3;
const MOST_FORMS = 5;
const panel = new Panel("hints");

/**
 * @param {import("./selection.js").Selected} selected
 * @param {Search} search
 * @param {AbortSignal} signal
 */
export function showHints({ q, from, to }, { warnings = [] }, signal) {
  panel.root.hidden = false;
  return panel.load(async () => {
    const lines = warnings.map((warning) => h("p", { class: "warning" }, warning));
    const words = wantedWords(q);
    for (const word of words.slice(0, MOST_WORDS)) {
      /** @type {Suggestions} */
      const { forms = [] } = await get("suggest", { prefix: word, from, to, limit: MOST_FORMS }, signal);
      const missed = forms.filter(({ term }) => !words.includes(term));
      if (q && missed.length > 0) lines.push(otherForms(q, word, missed));
    }
    const { hint } = q ? {} : /** @type {Analysis} */ (await get("analysis", {}, signal));
    if (hint)
      lines.push(
        h("p", { class: "warning" }, `${hint.message} `, h("a", { href: linkTo("settings", {}) }, "Open the settings")),
      );
    show(panel.body, ...lines);
  });
}

/**
 * @param {string} q
 * @param {string} word
 * @param {Suggestions["terms"]} forms
 */
function otherForms(q, word, forms) {
  /** @param {string[]} terms */
  const including = (terms) => linkWith({ q: withForms(q, word, terms) });
  const links = forms.map(({ term, frequency }) =>
    h(
      "a",
      { class: "chip", href: including([term]), "data-key": term },
      h("bdi", {}, term),
      h("small", {}, whole(frequency)),
    ),
  );
  const all = h("a", { class: "note", href: including(forms.map(({ term }) => term)) }, "Include them all");
  return h(
    "p",
    { class: "chips" },
    h("span", { class: "note" }, "Other forms of ", h("bdi", {}, word)),
    ...links,
    forms.length > 1 && all,
  );
}
