// The saved rules. Each links to the view that it watches.

import { linkTo } from "../common/address.js";
import { call, get } from "../common/api.js";
import { button, h, nothing, show } from "../common/dom.js";
import { Panel } from "../common/panel.js";

const panel = new Panel("rules");

/** @param {AbortSignal} [signal] */
export function showRules(signal) {
  return panel.load(async () => {
    /** @type {Rules} */
    const { rules } = await get("rules", {}, signal);
    show(panel.body, ...rules.map(item), rules.length === 0 && nothing("No rule is watching yet."));
  });
}

/** @param {Rule} rule */
function item(rule) {
  const { name, kind, q, sensitivity, window, baseline, every, notify, min_count, min_ratio, min_score } = rule;
  const { watches, href } = {
    stories: { watches: "Each new story", href: linkTo("overview", { q, sensitivity, copies: rule.copies || null }) },
    volume: { watches: "A rise in volume", href: linkTo("explore", { q }) },
    pairs: {
      watches: `Emerging pairs, ${window} against ${baseline}, every ${every}`,
      href: linkTo("emerging", { q, with: rule.with, window, baseline, min_count, min_ratio, min_score }),
    },
  }[kind];
  const facts = [
    watches,
    q,
    sensitivity && `${sensitivity} sensitivity`,
    notify.length > 0 && `to ${notify.join(", ")}`,
  ];
  const remove = async () => {
    if (!confirm(`Delete the rule “${name}”?`)) return;
    if (await panel.load(() => call("DELETE", `rules/${encodeURIComponent(name)}`, {}, null))) await showRules();
  };
  return h(
    "div",
    { class: "rule" },
    h(
      "div",
      {},
      h("a", { href, "data-key": name }, name),
      h("p", { class: "note" }, facts.filter(Boolean).join(" · ")),
    ),
    button("Delete", remove, { class: "plain", "aria-label": `Delete the rule ${name}`, "data-key": `delete ${name}` }),
  );
}
