package dev.cooccur.mining.top;

import dev.cooccur.index.TermFilter;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the {@code k} best terms among the selected documents.
 *
 * @param minCount the fewest of those documents that a term must be in
 * @param field ranks this field's values in place of words and terms
 * @param filter which terms may rank
 */
public record TopQuery(
        Selection selection,
        int k,
        Measure by,
        int minCount,
        @Nullable String field,
        Plan plan,
        TermFilter filter) {
    public static final int MAX_K = 10_000;

    /** Ranks every term. */
    public TopQuery(Selection selection, int k, Measure by, int minCount, @Nullable String field, Plan plan) {
        this(selection, k, by, minCount, field, plan, TermFilter.NONE);
    }

    /** The same documents and terms, by count. */
    public TopQuery byCount(int newK, int newMinCount) {
        return new TopQuery(selection, newK, Measure.COUNT, newMinCount, field, plan, filter);
    }
}
