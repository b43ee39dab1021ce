// Each field's most frequent values, with their counts. Choosing one writes it into the query, which stays the only
// description of the selection.

import { linkTo, linkWith } from "../common/address.js";
import { get } from "../common/api.js";
import { button, h, offer, show } from "../common/dom.js";
import { counted, whole } from "../common/format.js";
import { fieldNames } from "../common/outline.js";
import { Panel } from "../common/panel.js";
import { complement, filterOf, withFilter } from "../common/query.js";

const FIELDS = { few: 4, many: 30 };
const VALUES = { few: 5, many: 20 };

/** @typedef {{ value: string, count?: number }} Value */

const panel = new Panel("filters");
let expanded = false;

/**
 * @param {import("./selection.js").Selected} selected
 * @param {AbortSignal} signal
 */
export function showFilters(selected, signal) {
  const names = fieldNames();
  panel.root.hidden = names.length === 0;
  return panel.load(async () => {
    const size = expanded ? "many" : "few";
    /** @type {import("../common/dom.js").Child[]} */
    const groups = [];
    let hasMore = names.length > FIELDS.few;
    // One at a time: dozens at once would fill the server's queue of queries.
    for (const name of names.slice(0, FIELDS[size])) {
      // A field's own filter is left out of its counts, so that its other values stay on offer.
      const { rest, values: chosen } = filterOf(selected.q, name);
      const values = await valuesOf(name, { ...selected, q: rest }, VALUES.many, signal);
      hasMore ||= values.length > VALUES.few;
      const shown = values.filter(({ value }, i) => i < VALUES[size] || chosen.includes(value));
      const unlisted = chosen.filter((value) => !shown.some((other) => other.value === value));
      groups.push(group(name, [...inOrder(shown), ...unlisted.map((value) => ({ value }))], selected));
    }
    const toggle = () => {
      expanded = !expanded;
      showFilters(selected, signal).catch(() => signal.aborted);
    };
    const attributes = { class: "plain", "aria-expanded": String(expanded), "data-key": "more" };
    show(panel.body, ...groups, hasMore && button(expanded ? "Fewer" : "More", toggle, attributes));
    panel.root.classList.toggle("expanded", expanded);
  });
}

/**
 * Lets a list choose between ranking words and ranking the values of a field. It hides if there are no fields.
 * @param {HTMLSelectElement} select
 * @param {string | undefined} chosen
 */
export function offerFields(select, chosen) {
  const names = [...new Set([...fieldNames(), chosen ?? ""])].filter(Boolean);
  /** @type {[string, string][]} */
  const options = names.map((name) => [name, `Values of ${name}`]);
  offer(select, [["", "Words and terms"], ...options], chosen ?? "");
  select.hidden = names.length === 0;
}

/**
 * The most frequent values of a field.
 * @param {string} field
 * @param {Params} selected
 * @param {number} k
 * @param {AbortSignal} [signal]
 * @returns {Promise<Required<Value>[]>}
 */
export async function valuesOf(field, selected, k, signal) {
  /** @type {Top} */
  const { terms } = await get("top", { ...selected, field, k }, signal);
  return terms.map(({ term, count }) => ({ value: term.slice(field.length + 1), count }));
}

/**
 * Numbers, such as ratings, in their own order. Other values stay most frequent first.
 * @template {Value} Type
 * @param {Type[]} values
 */
export function inOrder(values) {
  const numeric = values.every(({ value }) => Number.isFinite(Number(value)));
  return numeric ? values.toSorted((a, b) => Number(a.value) - Number(b.value)) : values;
}

/**
 * @param {string} name
 * @param {Value[]} values
 * @param {import("./selection.js").Selected} selected
 */
function group(name, values, selected) {
  const { rest, values: chosen } = filterOf(selected.q, name);
  const links = values.map(({ value, count }) => {
    const isChosen = chosen.includes(value);
    const next = isChosen ? chosen.filter((other) => other !== value) : [...chosen, value];
    return h(
      "a",
      {
        class: "chip",
        href: linkWith({ q: withFilter(rest, name, next) }),
        title: count === undefined ? value : `${value}: ${counted(count, "document")}`,
        "aria-current": isChosen && "true",
        "data-key": `${name}:${value}`,
      },
      h("bdi", {}, value),
      count !== undefined && h("small", {}, whole(count)),
    );
  });
  const filter = withFilter(undefined, name, chosen);
  const others = filter && linkTo("compare", { ...selected, against_q: `${rest ?? ""} ${complement(filter)}`.trim() });
  return (
    links.length > 0 &&
    h(
      "div",
      { class: "chips", role: "group", "aria-label": name },
      h("bdi", { class: "note" }, name),
      ...links,
      others && h("a", { class: "note", href: others, "data-key": `compare ${name}` }, "Compare with the others"),
    )
  );
}
