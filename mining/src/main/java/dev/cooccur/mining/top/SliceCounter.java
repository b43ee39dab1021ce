package dev.cooccur.mining.top;

import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.LargeLists;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.SharedNumbers;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts the terms of one slice's hits into a tally, in any of three ways and only as far as it is asked to.
 *
 * <p><b>Invariant:</b> each term numbered below {@link #depth} has its count in the tally, or an upper bound if it is in
 * {@code bounded}; no later term has anything there, and none is in more than {@link #tailBound} hits.
 */
final class SliceCounter {
    /** No single short list repays a bitset of the hits, but a run of them does: once there, it is probed. */
    private static final int INTERSECTIONS_BEFORE_BITSET = 16;

    private final Slice slice;
    private final Segment segment;
    private final DocSet hits;
    private final SharedNumbers numbers;
    private final Tally tally;
    private final Work work;
    private final BitSet bounded = new BitSet(0);
    private final Map<FilterShape, CardinalityFilter> hitFilters = new HashMap<>();
    private int intersections;
    private int depth;
    private int tailBound;

    SliceCounter(Slice slice, DocSet hits, SharedNumbers numbers, Tally tally, Work work) {
        this.slice = slice;
        this.segment = slice.segment();
        this.hits = hits;
        this.numbers = numbers;
        this.tally = tally;
        this.work = work;
        this.tailBound = hits.size();
    }

    Slice slice() {
        return slice;
    }

    int hits() {
        return hits.size();
    }

    int depth() {
        return depth;
    }

    int tailBound() {
        return tailBound;
    }

    /** Counts all remaining terms from the forward lists of the hits. */
    void countForward() {
        int[] shared = numbers.byTerm();
        long postings = (long) hits.size() * slice.live().info().postings() / segment.documents();
        if (depth > 0 || postings < segment.terms()) {
            tally.gatherer().gather(hits.list(), segment.forward(), (terms, length) -> {
                tally.addEach(terms, depth == 0 ? length : keepUncounted(terms, length), shared);
            });
        } else {
            // Counting by the segment's own numbers is five times as fast, and then each term is translated once.
            int[] counts = tally.scratch(segment.terms());
            Arrays.fill(counts, 0, segment.terms(), 0);
            addTerms(hits, counts, 1);
            tally.addAll(counts, segment.terms(), shared);
        }
        reach(segment.terms());
    }

    /** Starts from the matrix row of a term that every hit holds. */
    void readMatrix(SealedSegment sealed, int row) {
        LargeLists large = sealed.largeLists();
        int[] counts = tally.scratch(segment.terms());
        large.matrix().readRow(row, counts);
        if (hits.size() < segment.frequency(row)) {
            // The row also counts documents that are deleted, outside the window or ruled out by the query.
            addTerms(DocSet.of(segment.postings(row), segment.documents()).minus(hits), counts, -1);
        }
        tally.addAll(counts, large.size(), numbers.byTerm());
        work.matrixReads += large.size();
        tailBound = Math.min(tailBound, large.tailBounds()[row]);
        reach(large.size());
    }

    /** Goes on to the term numbered {@code end}, one at a time: Takuma and Yanagisawa's Algorithm 1. */
    void scan(int end, boolean useFilters) {
        int[] shared = numbers.byTerm();
        for (int term = depth; term < end; term++) {
            if (tally.upper(shared[term]) < 0) {
                continue;
            }
            FilterShape shape = useFilters ? segment.filterShape(term) : null;
            if (shape == null || (shape.isExact() && segment instanceof SealedSegment)) {
                tally.add(shared[term], count(term));
            } else {
                tally.addBound(shared[term], segment.bound(term, hitFilters.computeIfAbsent(shape, this::filterHits)));
                bounded.set(term);
                work.bounded++;
            }
        }
        reach(end);
    }

    /** The most that a term can have here beyond what the tally holds. */
    int uncountedBound(int sharedNumber) {
        if (tailBound == 0) {
            return 0;
        }
        int term = numbers.termOf(sharedNumber);
        return term < depth ? 0 : Math.min(tailBound, segment.frequency(term));
    }

    /** A term's count here, unless the tally holds it exactly. */
    int uncounted(int sharedNumber) {
        if (isExact()) {
            return 0;
        }
        int term = numbers.termOf(sharedNumber);
        if (term == Segment.ABSENT) {
            return 0;
        }
        if (bounded.get(term)) {
            work.boundedThenCounted++;
            return count(term);
        }
        return term < depth || tailBound == 0 ? 0 : count(term);
    }

    /** The documents of the slice, hits or not, that hold a term. */
    int frequency(int sharedNumber) {
        int term = numbers.termOf(sharedNumber);
        return term == Segment.ABSENT ? 0 : slice.frequency(term);
    }

    /** Whether the tally holds all of this slice, exactly. */
    boolean isExact() {
        return tailBound == 0 && bounded.isEmpty();
    }

    private int count(int term) {
        work.intersected++;
        if (hits.size() == slice.size()) {
            return slice.frequency(term);
        }
        if (++intersections == INTERSECTIONS_BEFORE_BITSET) {
            hits.bits();
        }
        return slice.count(term, hits);
    }

    private void reach(int end) {
        depth = end;
        if (end == segment.terms()) {
            tailBound = 0;
        } else {
            // Only a sealed segment is counted in part, and its terms are in frequency order.
            tailBound = Math.min(tailBound, segment.frequency(end));
        }
    }

    private void addTerms(DocSet documents, int[] counts, int step) {
        tally.gatherer().gather(documents.list(), segment.forward(), (terms, length) -> {
            for (int i = 0; i < length; i++) {
                counts[terms[i]] += step;
            }
        });
    }

    /** Moves the terms from {@link #depth} on to the front, and returns their number. */
    private int keepUncounted(int[] terms, int length) {
        int kept = 0;
        for (int i = 0; i < length; i++) {
            int term = terms[i];
            terms[kept] = term;
            kept += (depth - 1 - term) >>> 31;
        }
        return kept;
    }

    private CardinalityFilter filterHits(FilterShape shape) {
        DocList list = hits.list();
        return CardinalityFilter.of(shape, list.values(), list.from(), list.to());
    }
}
