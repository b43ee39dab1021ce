package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.LargeLists;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts the terms of some hits of one slice into a tally, in any of three ways and only as far as it is asked to.
 *
 * <p><b>Invariant:</b> each term that is numbered below {@link #depth} or is in {@code listed} has its count in the
 * tally, or an upper bound if it is in {@code bounded}; no other term has anything there, and none is in more than
 * {@link #tailBound} hits. Terms that are left to another pass are in the tally of that pass.
 */
final class SliceCounter {
    /** No single short list repays a bitset of the hits, but a run of them does: once there, it is probed. */
    private static final int INTERSECTIONS_BEFORE_BITSET = 16;

    private static final int TERMS_PER_DEADLINE_CHECK = 1024;
    private static final int[] NONE = {};

    private final Slice slice;
    private final Segment segment;
    private final DocSet hits;
    private final SegmentNumbers numbers;
    private final Tally tally;
    private final Work work;
    private final Deadline deadline;
    private final BitSet bounded = new BitSet(0);
    private final BitSet listed = new BitSet(0);
    private final Map<FilterShape, CardinalityFilter> hitFilters = new HashMap<>();
    private int[] listedTerms = NONE;
    private int[] listedCounts = NONE;
    private int intersections;
    private int depth;
    private int tailBound;

    SliceCounter(Slice slice, DocSet hits, SegmentNumbers numbers, Tally tally, Work work, Deadline deadline) {
        this.slice = slice;
        this.segment = slice.segment();
        this.hits = hits;
        this.numbers = numbers;
        this.tally = tally;
        this.work = work;
        this.deadline = deadline;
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
        long postings = (long) hits.size() * segment.forwardPostings() / segment.documents();
        if (postings < segment.terms()) {
            tally.gatherer()
                    .gather(
                            segment,
                            hits.listOnce(),
                            (terms, length) ->
                                    tally.addEach(terms, depth == 0 ? length : keepUncounted(terms, length), numbers));
        } else {
            // Counting by the segment's own numbers is five times as fast, and then each term is translated once.
            int[] counts = tally.scratch(segment.terms());
            Arrays.fill(counts, 0, segment.terms(), 0);
            addTerms(hits, counts, 1);
            Arrays.fill(counts, 0, depth, 0);
            tally.addAll(counts, segment.terms(), numbers);
        }
        // That counted the listed terms a second time.
        for (int i = 0; i < listedTerms.length; i++) {
            if (listedTerms[i] >= depth && listedCounts[i] > 0) {
                tally.subtract(numbers.numberOf(listedTerms[i]), listedCounts[i]);
            }
        }
        reach(segment.terms());
    }

    /** Starts from the matrix row of a term that every hit holds. */
    void readMatrix(SealedSegment sealed, int row) {
        LargeLists large = sealed.largeLists();
        int[] counts = tally.scratch(segment.terms());
        large.matrix().readRow(row, counts);
        listedTerms = large.tails().terms(row);
        listedCounts = large.tails().counts(row);
        if (hits.size() < segment.frequency(row)) {
            // The row also counts documents that are deleted, outside the window or ruled out by the query.
            for (int i = 0; i < listedTerms.length; i++) {
                counts[listedTerms[i]] = listedCounts[i];
            }
            addTerms(DocSet.of(segment.postings(row), segment.documents()).minus(hits), counts, -1);
            Arrays.setAll(listedCounts, i -> counts[listedTerms[i]]);
        }
        tally.addAll(counts, large.size(), numbers);
        for (int i = 0; i < listedTerms.length; i++) {
            tally.add(numbers.numberOf(listedTerms[i]), listedCounts[i]);
            listed.set(listedTerms[i]);
        }
        work.matrixReads += large.size() + listedTerms.length;
        tailBound = Math.min(tailBound, large.tails().bound(row));
        reach(large.size());
    }

    /**
     * Goes on to the term numbered {@code end}, one at a time: Takuma and Yanagisawa's Algorithm 1.
     *
     * @param useFilters whether terms that have a layered filter get a bound from it in place of a count
     */
    void scan(int end, boolean useFilters) {
        for (int term = depth; term < end; term++) {
            if (term % TERMS_PER_DEADLINE_CHECK == TERMS_PER_DEADLINE_CHECK - 1) {
                deadline.check();
            }
            int number = numbers.numberOf(term);
            if (number == Segment.ABSENT || tally.upper(number) < 0 || listed.get(term)) {
                continue;
            }
            FilterShape shape = useFilters ? segment.filterShape(term) : null;
            if (shape == null || (shape.isExact() && segment instanceof SealedSegment)) {
                tally.add(number, count(term));
            } else {
                tally.addBound(number, segment.bound(term, hitFilters.computeIfAbsent(shape, this::filterHits)));
                bounded.set(term);
                work.bounded++;
            }
        }
        reach(end);
    }

    /** The most that a term can have here beyond what the tally holds. */
    int uncountedBound(int number) {
        if (tailBound == 0) {
            return 0;
        }
        int term = numbers.termOf(number);
        return isReached(term) ? 0 : Math.min(tailBound, segment.frequency(term));
    }

    /** A term's count here, unless the tally holds it exactly. */
    int uncounted(int number) {
        if (isExact()) {
            return 0;
        }
        int term = numbers.termOf(number);
        if (term == Segment.ABSENT) {
            return 0;
        }
        if (bounded.get(term)) {
            work.boundedThenCounted++;
            return count(term);
        }
        return isReached(term) || tailBound == 0 ? 0 : count(term);
    }

    /** Whether the tally holds all of this slice, exactly. */
    boolean isExact() {
        return tailBound == 0 && bounded.isEmpty();
    }

    /** True also for {@link Segment#ABSENT}, of which there is nothing to count. */
    private boolean isReached(int term) {
        return term < depth || listed.get(term);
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
        tally.gatherer().gather(segment, documents.listOnce(), (terms, length) -> {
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
        DocList list = hits.listOnce();
        return CardinalityFilter.of(shape, list.values(), list.from(), list.to());
    }
}
