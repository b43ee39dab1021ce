// A part of a view that loads by itself, and shows its own failure in place of its results.

import { ApiError, messageOf } from "./api.js";
import { download } from "./csv.js";
import { find, h, say, show } from "./dom.js";
import { percent } from "./format.js";

export class Panel {
  #progress = h("label", { class: "working" });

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
      if (failure instanceof ApiError && failure.progress !== undefined) this.#showProgress(failure.progress);
      else this.report(messageOf(failure));
      return false;
    }
  }

  /** @param {string} message hides the results, unless it is empty */
  report(message) {
    say(this.error, message);
    this.body.hidden = message !== "";
    this.#progress.remove();
  }

  /** @param {number} value the part that is done of work that the answer waits for */
  #showProgress(value) {
    this.report("");
    this.body.hidden = true;
    show(this.#progress, `Reading the documents: ${percent(value)}`, h("progress", { value }));
    this.error.after(this.#progress);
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
