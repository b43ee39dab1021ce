// Builds and updates the document. Strings only ever become text nodes or attribute values, never markup.

import { whole } from "./format.js";

/** @typedef {Node | string | false | null | undefined} Child */

/** Those named `--x` set a CSS variable. @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {HTMLElement | SVGElement} Type
 * @param {Type} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    if (name.startsWith("--")) element.style.setProperty(name, String(value));
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

/**
 * The element that the page must have.
 * @template {Element} [Type=HTMLElement]
 * @param {string} selector
 * @param {new () => Type} [type]
 * @returns {Type}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof (type ?? HTMLElement))) throw new Error(`the page has no ${selector}`);
  return /** @type {Type} */ (element);
}

/**
 * Replaces an element's content, keeping the keyboard's place: focus returns to the element with the same `data-key`.
 * @param {HTMLElement} container
 * @param {Child[]} children
 */
export function show(container, ...children) {
  const focused = document.activeElement;
  const key = container.contains(focused) ? focused?.getAttribute("data-key") : null;
  container.replaceChildren(...present(children));
  const again = key && container.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (again instanceof HTMLElement || again instanceof SVGElement) again.focus({ preventScroll: true });
}

/**
 * Sets text only if it differs, so that a screen reader does not repeat it.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {Attributes} attributes
 */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * One of a row of links, of which one is chosen.
 * @param {string} label
 * @param {string} href
 * @param {boolean} chosen
 */
export function segment(label, href, chosen = false) {
  return h("a", { href, "aria-current": chosen && "true", "data-key": label }, label);
}

/**
 * Gives a drop-down list these options, and leaves it alone if it has them, since it may be open.
 * @param {HTMLSelectElement} select
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 */
export function offer(select, options, chosen) {
  const present = [...select.options].map((option) => [option.value, option.textContent]);
  if (JSON.stringify(present) !== JSON.stringify(options)) {
    show(select, ...options.map(([value, label]) => h("option", { value }, label)));
  }
  select.value = chosen;
}

/**
 * @param {string[]} headings
 * @param {(string | number)[][]} rows
 */
export function table(headings, rows) {
  /** @param {unknown} value */
  const align = (value) => ({ class: typeof value === "number" ? "number" : undefined });
  return h(
    "table",
    { class: "rows" },
    h("tr", {}, ...headings.map((heading, i) => h("th", { scope: "col", ...align(rows[0]?.[i]) }, heading))),
    ...rows.map((row) =>
      h("tr", {}, ...row.map((value) => h("td", align(value), typeof value === "number" ? whole(value) : value))),
    ),
  );
}

/** @param {Child[]} children what to say in place of results */
export function nothing(...children) {
  return h("p", { class: "nothing" }, ...children);
}

/**
 * A form's inputs that are not blank, by name.
 * @param {HTMLFormElement} form
 * @returns {Record<string, string>}
 */
export function valuesOf(form) {
  const entries = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

/**
 * Fills a form's inputs, except the one that is being typed in.
 * @param {HTMLFormElement} form
 * @param {Record<string, string | undefined>} values
 */
export function fillIn(form, values) {
  for (const input of form.querySelectorAll("input")) {
    if (input !== document.activeElement && input.type !== "checkbox") input.value = values[input.name] ?? "";
  }
}

/** @param {Child[]} children */
function present(children) {
  return children.filter((child) => typeof child === "string" || child instanceof Node);
}
