package dev.cooccur.mining.top;

import java.util.List;

/**
 * The top terms, best first.
 *
 * @param documents those in the window
 * @param hits those among them that match the query
 */
public record TopAnswer(long documents, long hits, List<RankedTerm> terms, Explain explain) {}
