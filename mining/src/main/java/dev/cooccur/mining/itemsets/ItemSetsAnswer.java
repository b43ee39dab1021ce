package dev.cooccur.mining.itemsets;

import java.util.List;

/**
 * The item sets of a selection.
 *
 * @param minCount the one that was asked for, or else chosen
 * @param total the sets found, of which {@code itemsets} holds the first
 */
public record ItemSetsAnswer(
        long documents, long hits, int minCount, long total, List<ItemSet> itemsets, Explain explain) {
    /** Terms as users see them, in code-point order, and the number of hits that hold them all. */
    public record ItemSet(List<String> terms, long count) {}

    /**
     * The work of the search.
     *
     * @param plan how pairs were counted: from the "index", like larger sets, or by a "scan" of documents
     * @param bounded upper bounds computed from filters
     * @param skipped intersections that those bounds saved
     * @param intersected intersections counted exactly
     */
    public record Explain(String plan, long bounded, long skipped, long intersected) {}
}
