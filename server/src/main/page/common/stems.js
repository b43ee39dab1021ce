// With --stem a query also matches other forms of its words, and those should be marked too.

import { call } from "./api.js";

/** Fixed for the life of an index, so it is asked once. @type {boolean | undefined} */
let stemming;

/**
 * The terms, and on an index that stems, each stem as a `prefix*`.
 * @param {string[]} terms
 * @param {AbortSignal} signal
 */
export async function withStems(terms, signal) {
  if (stemming === false || terms.length === 0) return terms;
  /** @type {{ settings: { stem: boolean }, terms: string[] }} */
  const analysis = await call("POST", "analyze", {}, { text: terms.join("\n\n") }, signal);
  stemming = analysis.settings.stem;
  // A stem's last letter may not be the word's: "batteri" stands for "battery".
  return stemming ? [...terms, ...analysis.terms.map((stem) => `${stem.replace(/(?<=...)i$/, "")}*`)] : terms;
}
