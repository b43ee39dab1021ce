package dev.cooccur.index.segment;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.ArrayList;
import java.util.List;

/**
 * The layered cardinality filters (RCF) of a sealed segment's most frequent terms.
 *
 * <p>Each is sized by the rule of Takuma and Yanagisawa's section 5.2, which gives the most frequent terms a ratio of
 * 1: plain bitsets, and exact. On short documents the rule asks for some hundred bits a posting, so terms get filters
 * in descending frequency until a budget is spent, and only dense lists get a whole bitset.
 */
public final class TermFilters {
    /** A term in more than one document of this many is counted faster from its bitset than from its list. */
    public static final int DENSE = 128;

    /** The k of the top-k queries that filters are sized for. */
    static final int TYPICAL_K = 100;

    /** A shorter list is intersected faster than any bound could be taken. */
    static final int MIN_FREQUENCY = 16;

    /** The paper's choice: a second layer leaves next to no collisions to merge. */
    private static final int LAYERS = 2;

    private final CardinalityFilter[] filters;

    /** Wraps the filters of the terms from 0 on. */
    public TermFilters(List<CardinalityFilter> filters) {
        this.filters = filters.toArray(CardinalityFilter[]::new);
    }

    static TermFilters build(PackedLists postings, int documents, long budgetBytes) {
        int[] starts = postings.starts();
        int terms = starts.length - 1;
        long budget = budgetBytes;
        List<CardinalityFilter> filters = new ArrayList<>();
        for (int term = 0; term < terms && postings.length(term) >= MIN_FREQUENCY; term++) {
            int ratio = FilterShape.ratioFor(postings.length(Math.min(terms, TYPICAL_K) - 1), postings.length(term));
            boolean dense = postings.length(term) > documents / DENSE;
            FilterShape shape = new FilterShape(documents, dense ? ratio : Math.max(2, ratio), LAYERS);
            CardinalityFilter filter = CardinalityFilter.of(shape, postings.values(), starts[term], starts[term + 1]);
            budget -= filter.sizeInBytes();
            if (budget < 0) {
                break;
            }
            filters.add(filter);
        }
        return new TermFilters(filters);
    }

    /** The number of terms that have a filter. */
    public int size() {
        return filters.length;
    }

    public CardinalityFilter get(int term) {
        return filters[term];
    }

    public long sizeInBytes() {
        long bytes = 0;
        for (CardinalityFilter filter : filters) {
            bytes += filter.sizeInBytes();
        }
        return bytes;
    }
}
