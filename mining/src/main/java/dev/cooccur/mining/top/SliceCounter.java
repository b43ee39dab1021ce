package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.LargeLists;
import dev.cooccur.index.segment.ListedCells;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Counts the terms of some hits of one slice into a tally, in any of three ways and only as far as it is asked to.
 *
 * <p><b>Invariant:</b> each term that is numbered below {@link #depth} or is in {@code listed} has its count in the
 * tally, or an upper bound if it is in {@code bounded}; no other term has anything there, and none is in more than
 * {@link #tailBound} hits or stronger than {@link #strengthBound}. Terms that are left to another pass are in the tally of that pass.
 */
final class SliceCounter {
    /** No single short list repays a bitset of the hits, but a run of them does: once there, it is probed. */
    private static final int INTERSECTIONS_BEFORE_BITSET = 16;

    private static final int TERMS_PER_DEADLINE_CHECK = 1024;

    private final Slice slice;
    private final Segment segment;
    private final DocSet hits;
    private final SegmentNumbers numbers;
    private final Tally tally;
    private final Work work;
    private final Executor assistants;
    private final Deadline deadline;
    private final BitSet bounded = new BitSet(0);
    private final BitSet listed = new BitSet(0);
    private final Map<FilterShape, CardinalityFilter> hitFilters = new HashMap<>();
    private final IntArrayList listedTerms = new IntArrayList(0);
    private final IntArrayList listedCounts = new IntArrayList(0);
    private @Nullable StrongCells strong;
    private int intersections;
    private int depth;
    private int tailBound;

    SliceCounter(
            Slice slice,
            DocSet hits,
            SegmentNumbers numbers,
            Tally tally,
            Work work,
            Executor assistants,
            Deadline deadline) {
        this.slice = slice;
        this.segment = slice.segment();
        this.hits = hits;
        this.numbers = numbers;
        this.tally = tally;
        this.work = work;
        this.assistants = assistants;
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

    /** The most that an unreached term's count squared, over its frequency in the slice, can be. */
    double strengthBound() {
        return strong == null ? tailBound : Math.min(tailBound, strong.bound());
    }

    /** How far {@link #readStrongCells} can lower the {@link #strengthBound}. */
    double leastStrengthBound() {
        return strong == null ? tailBound : Math.min(tailBound, strong.leastBound());
    }

    /** Counts all remaining terms from the forward lists of the hits. */
    void countForward() {
        long postings = (long) hits.size() * segment.forwardPostings() / segment.documents();
        if (postings < segment.terms()) {
            tally.forward()
                    .gatherer()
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
        for (int i = 0; i < listedTerms.size(); i++) {
            if (listedTerms.getInt(i) >= depth) {
                tally.subtract(numbers.numberOf(listedTerms.getInt(i)), listedCounts.getInt(i));
            }
        }
        reach(segment.terms());
    }

    /** Starts from the matrix row of a term that every hit holds. */
    void readMatrix(SealedSegment sealed, int row) {
        LargeLists large = sealed.largeLists();
        int[] counts = tally.scratch(segment.terms());
        large.matrix().readRow(row, counts);
        ListedCells largest = large.tails().largest();
        int[] terms = largest.terms(row);
        int[] cells = largest.counts(row);
        if (hits.size() < segment.frequency(row)) {
            // The row also counts documents that are deleted, outside the window or ruled out by the query.
            for (int i = 0; i < terms.length; i++) {
                counts[terms[i]] = cells[i];
            }
            addTerms(DocSet.of(segment.postings(row), segment.documents()).minus(hits), counts, -1);
            Arrays.setAll(cells, i -> counts[terms[i]]);
        }
        tally.addAll(counts, large.size(), numbers);
        list(terms, cells, 0, terms.length);
        work.matrixReads += large.size();
        tailBound = Math.min(tailBound, largest.bound(row));
        reach(large.size());
    }

    /** Takes the bound on strength from a row. It holds only if the slice is whole, and its hits are exactly the row's. */
    void useStrongCells(SealedSegment sealed, int row) {
        strong = new StrongCells(sealed, row);
    }

    /** Lowers the {@link #strengthBound} towards a target as far as the row's cells allow. Returns whether it read any. */
    boolean readStrongCells(double target) {
        return strong != null && tailBound > target && strong.visitAbove(target, this::list);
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

    /**
     * Adds to {@code sums[i]} the most that the term numbered {@code shared[i]} can have here beyond what the tally holds.
     * Each step has a loop of its own, with no branch that depends on a read, so that the cache misses overlap.
     */
    void addUncountedBounds(int[] shared, int length, int[] sums, int[] scratch) {
        if (tailBound == 0) {
            return;
        }
        for (int i = 0; i < length; i++) {
            scratch[i] = numbers.termOf(shared[i]);
        }
        for (int i = 0; i < length; i++) {
            int term = Math.max(0, scratch[i]);
            int isUnreached = ((depth - 1 - scratch[i]) >>> 31) & (listed.get(term) ? 0 : 1);
            scratch[i] = isUnreached * segment.frequency(term);
        }
        double strength = strengthBound();
        for (int i = 0; i < length; i++) {
            sums[i] += Math.min(Math.min(tailBound, scratch[i]), (int) Math.sqrt(strength * scratch[i]));
        }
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

    /** Adds a row's cells {@code [from, to)} to the tally, unless a scan has been there first. */
    private void list(int[] terms, int[] counts, int from, int to) {
        int first = listedTerms.size();
        listedTerms.ensureCapacity(first + to - from);
        listedCounts.ensureCapacity(first + to - from);
        for (int i = from; i < to; i++) {
            listed.set(terms[i]);
            if (terms[i] >= depth && counts[i] > 0) {
                listedTerms.add(terms[i]);
                listedCounts.add(counts[i]);
            }
        }
        tally.addSome(listedTerms.elements(), listedCounts.elements(), first, listedTerms.size(), numbers);
        work.matrixReads += to - from;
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
        tally.forward().add(segment, documents.listOnce(), counts, step, assistants);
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
