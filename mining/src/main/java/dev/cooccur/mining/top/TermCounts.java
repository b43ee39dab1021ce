package dev.cooccur.mining.top;

/**
 * One instance's exact counts of some terms.
 *
 * @param terms in the index's spelling
 * @param frequencies for each term, or empty if they were not asked for
 */
public record TermCounts(long documents, long hits, String[] terms, int[] counts, int[] frequencies, Explain explain) {}
