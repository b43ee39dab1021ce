package dev.cooccur.mining.compare;

import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.top.TopQuery;
import java.util.List;

/**
 * What sets one selection apart from another: the terms that a larger share of its hits hold.
 *
 * @param documents all in the first selection's window
 * @param terms highest score first, and ties in code-point order
 */
public record Contrast(long documents, long hits, long againstHits, List<Term> terms) {
    /** A term as users see it, the hits of each selection that hold it, and the G² of the difference. */
    public record Term(String term, long count, long againstCount, double score) {}

    /**
     * The selections may overlap. Terms that either query names are left out.
     *
     * @param query the first selection, how many terms, and which may rank. It must rank by count.
     */
    public static Contrast of(Instances instances, TopQuery query, Selection against) {
        return new ContrastSearch(instances, query, against, ContrastSearch.FIRST_DEPTH, ContrastSearch.MAX_DEPTH)
                .run();
    }
}
