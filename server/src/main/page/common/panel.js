// A part of a view that loads by itself, and shows its own failure in place of its results.

import { messageOf } from "./api.js";
import { download } from "./csv.js";
import { find, say } from "./dom.js";

export class Panel {
  /** @param {string} id of a section with a `.body` and an `.error` */
  constructor(id) {
    this.id = id;
    this.root = find(`#${id}`);
    this.body = find(`#${id} .body`);
    this.error = find(`#${id} .error`);
  }

  /**
   * @param {() => Promise<unknown>} work fetches and draws
   * @returns {Promise<boolean>} whether it succeeded
   */
  async load(work) {
    try {
      await work();
      this.report("");
      return true;
    } catch (failure) {
      if (isAbort(failure)) throw failure;
      this.report(messageOf(failure));
      return false;
    }
  }

  /** @param {string} message hides the results, unless it is empty */
  report(message) {
    say(this.error, message);
    this.body.hidden = message !== "";
  }

  /** @param {() => Promise<import("./csv.js").Row[]> | import("./csv.js").Row[]} rows for the CSV button */
  offerCsv(rows) {
    find(`#${this.id} .csv`).addEventListener("click", async () => {
      try {
        download(this.id, await rows());
      } catch (failure) {
        say(this.error, `Nothing was downloaded: ${messageOf(failure)}`);
      }
    });
  }
}

/** @param {unknown} failure whether it only means that the user has moved on */
export function isAbort(failure) {
  return failure instanceof DOMException && failure.name === "AbortError";
}
