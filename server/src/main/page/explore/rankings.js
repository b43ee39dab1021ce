// The ways of ranking terms, by the API's name for each, in plain words.

/** @type {Record<string, { label: string, meaning: string }>} */
export const RANKINGS = {
  llr: {
    label: "Most distinctive",
    meaning: "More common in the matches than elsewhere, by the weight of the evidence (log-likelihood ratio).",
  },
  count: { label: "Most frequent", meaning: "The terms that the most documents hold." },
  jlh: {
    label: "Common and distinctive",
    meaning: "Balances how many matches hold a term with how much rarer it is elsewhere (JLH).",
  },
  pmi: {
    label: "Most surprising",
    meaning: "How far above chance a term appears with the query. Favours rare terms (PMI).",
  },
  npmi: {
    label: "Most exclusive",
    meaning: "From 0 for chance to 1 for a term that appears always and only with the query (normalised PMI).",
  },
  jaccard: {
    label: "Greatest overlap",
    meaning: "Of the documents with the term or the query, the share that has both (Jaccard).",
  },
  chi2: {
    label: "Furthest from chance",
    meaning: "How far the count lies from what chance would give. Kinder to rare terms than “distinctive” (χ²).",
  },
  ngd: {
    label: "Closest in use",
    meaning: "A distance that is 0 for a term in just the same documents as the query; smallest first (NGD).",
  },
};
