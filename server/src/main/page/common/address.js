// The page's state, which lives in the URL alone: `#explore?q=brake&window=7d`.

import { encode } from "./api.js";

/** @typedef {Record<string, string | undefined>} State */

export const VIEWS = /** @type {const} */ ([
  "overview",
  "explore",
  "compare",
  "alerts",
  "emerging",
  "settings",
  "status",
]);

export function currentView() {
  const name = location.hash.slice(1).split("?")[0];
  return VIEWS.find((view) => view === name) ?? "overview";
}

/** @returns {State} */
export function currentState() {
  const start = location.hash.indexOf("?");
  return Object.fromEntries(new URLSearchParams(start < 0 ? "" : location.hash.slice(start)));
}

/**
 * @param {string} view
 * @param {Params} state
 */
export function linkTo(view, state) {
  const query = encode(state);
  return query ? `#${view}?${query}` : `#${view}`;
}

/** @param {Params} changes to the current state; null removes a setting */
export function linkWith(changes) {
  // A term that was chosen in one network need not be in the next.
  const forgotten =
    currentView() === "explore" && ("q" in changes || "field" in changes) ? { term: null, with: null } : {};
  return linkTo(currentView(), { ...currentState(), ...forgotten, ...changes });
}

/** @param {Params} changes */
export function go(changes) {
  location.hash = linkWith(changes);
}

/** Loads the current view again, after a change that its URL does not show. */
export function reload() {
  dispatchEvent(new Event("reload"));
}
