// Asks for the server's token, and keeps it for the life of the tab. It never enters the URL.

import { find, say } from "./dom.js";

const KEY = "cooccur.token";
const dialog = find("#token-dialog", HTMLDialogElement);
const input = find("#token-dialog input", HTMLInputElement);
const error = find("#token-dialog .error");

/** @type {(() => void)[]} */
const waiting = [];

export function token() {
  return sessionStorage.getItem(KEY);
}

/**
 * Resolves once there is another token to try.
 * @param {string | null} refused
 * @returns {Promise<void>}
 */
export function askForToken(refused) {
  if (token() !== refused) return Promise.resolve();
  say(error, refused ? "That token is wrong." : "");
  dialog.showModal();
  input.select();
  return new Promise((resolve) => waiting.push(resolve));
}

dialog.addEventListener("submit", (event) => {
  event.preventDefault();
  const given = input.value.trim();
  if (!/^[ -~]+$/.test(given)) return say(error, "A token has only ASCII letters, digits and punctuation.");
  sessionStorage.setItem(KEY, given);
  for (const resume of waiting.splice(0)) resume();
  dialog.close();
});

// Nothing works without the token, so Escape must not leave an empty page.
dialog.addEventListener("close", () => {
  if (waiting.length > 0) dialog.showModal();
});
