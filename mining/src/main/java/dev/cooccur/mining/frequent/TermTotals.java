package dev.cooccur.mining.frequent;

import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermGatherer;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import dev.cooccur.index.vocabulary.TermNumbers;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Sums the counts of terms over the slices of one instance, in one pass of {@link TermNumbers#inPasses}. */
final class TermTotals {
    /** A {@link TermCount} with its term, here and in the sums of the instance that asked. */
    private static final int BYTES_PER_RESULT = 160;

    private static final int RESULTS_PER_RESERVATION = 4096;

    private final TermNumbers numbers;
    private final Reservation memory;
    private final TermGatherer gatherer = new TermGatherer();
    private int[] totals;

    TermTotals(TermNumbers numbers, Reservation memory) {
        this.numbers = numbers;
        this.memory = memory;
        this.totals = new int[numbers.size()];
    }

    /** Counts every term of some hits. */
    void addAll(Slice slice, DocSet hits) {
        Segment segment = slice.segment();
        SegmentNumbers translation = numbers.of(segment);
        if (hits.size() == segment.documents()) {
            for (int term = 0; term < segment.terms(); term++) {
                add(translation.numberOf(term), segment.frequency(term));
            }
        } else {
            gatherer.gather(segment, hits.listOnce(), (terms, length) -> {
                for (int i = 0; i < length; i++) {
                    add(translation.numberOf(terms[i]), 1);
                }
            });
        }
    }

    /** Counts the terms that {@code terms} hands to its argument. Absent and search-only ones are passed over. */
    void addEach(Slice slice, DocSet hits, Consumer<IntConsumer> terms) {
        SegmentNumbers translation = numbers.of(slice.segment());
        boolean allMatch = hits.size() == slice.size();
        terms.accept(term -> {
            if (term != Segment.ABSENT && term < slice.segment().terms()) {
                add(translation.numberOf(term), allMatch ? slice.frequency(term) : slice.count(term, hits));
            }
        });
    }

    List<TermCount> highest(long atLeast, int limit, Set<String> leftOut) {
        PriorityQueue<TermCount> worstFirst = new PriorityQueue<>(TermCount.HIGHEST_FIRST.reversed());
        long floor = atLeast;
        for (int number = 0; number < totals.length; number++) {
            if (totals[number] < floor) {
                continue;
            }
            String term = numbers.term(number);
            if (!leftOut.contains(term)) {
                worstFirst.add(new TermCount(term, totals[number]));
                if (worstFirst.size() > limit) {
                    floor = worstFirst.remove().count();
                } else if (worstFirst.size() % RESULTS_PER_RESERVATION == 0) {
                    memory.grow((long) BYTES_PER_RESULT * RESULTS_PER_RESERVATION);
                }
            }
        }
        return List.copyOf(worstFirst);
    }

    private void add(int number, int count) {
        if (number != Segment.ABSENT) {
            if (number >= totals.length) {
                totals = Arrays.copyOf(totals, number + number / 2 + 1);
            }
            totals[number] += count;
        }
    }
}
