// Short notices in a corner, which screen readers announce.

import { button, find, h } from "./dom.js";

const SHOWN_MILLIS = 12_000;
const MOST = 3;
const toasts = find("#toasts");

/** @param {import("./dom.js").Child[]} content */
export function toast(...content) {
  const notice = h("div", { class: "toast" }, h("div", {}, ...content));
  notice.append(button("×", () => notice.remove(), { "aria-label": "Dismiss", class: "plain" }));
  toasts.append(notice);
  if (toasts.children.length > MOST) toasts.firstElementChild?.remove();
  setTimeout(() => notice.remove(), SHOWN_MILLIS);
}
