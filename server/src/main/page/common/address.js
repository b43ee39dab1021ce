// The page's state, which lives in the URL alone: `#explore?q=brake&window=7d`.

import { encode } from "./api.js";

/** @typedef {Record<string, string | undefined>} State */

export function currentView() {
  const name = location.hash.slice(1).split("?")[0];
  return name === "emerging" || name === "status" ? name : "explore";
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
  return linkTo(currentView(), { ...currentState(), ...changes });
}

/** @param {Params} changes */
export function go(changes) {
  location.hash = linkWith(changes);
}
