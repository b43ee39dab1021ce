package dev.cooccur.mining.top;

/**
 * One of the top terms.
 *
 * @param term as users see it
 * @param count the hits that hold it
 * @param frequency the documents of the window that hold it
 */
public record RankedTerm(String term, long count, long frequency, double score) {}
