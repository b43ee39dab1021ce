package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import dev.cooccur.index.vocabulary.TermNumbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What is known so far of every term's count among one instance's hits, by its number in the query's {@link
 * TermNumbers}. All local shards count into one tally, so an instance needs no merge.
 */
final class HitCounts implements AutoCloseable {
    private final SelectedHits selected;
    private final TermNumbers numbers;
    private final Tally tally;
    private final Frequencies frequencies;
    private final List<SliceCounter> inexact = new ArrayList<>();
    private final Planner planner;
    private final Deadline deadline;

    /** Takes the first step of counting in every slice. */
    HitCounts(SelectedHits selected, TermNumbers numbers, Planner planner, Deadline deadline) {
        this.selected = selected;
        this.numbers = numbers;
        this.tally = Tally.borrow(numbers.size());
        this.planner = planner;
        this.deadline = deadline;
        List<Slice> slices = new ArrayList<>(selected.parts().size());
        for (SelectedHits.Part part : selected.parts()) {
            deadline.check();
            SegmentNumbers translation = numbers.of(part.slice().segment());
            slices.add(part.slice());
            inexact.addAll(planner.begin(
                    part.slice(),
                    part.hits(),
                    some -> new SliceCounter(part.slice(), some, translation, tally, planner.work(), deadline)));
        }
        inexact.removeIf(SliceCounter::isExact);
        frequencies = new Frequencies(slices, numbers);
    }

    SelectedHits selected() {
        return selected;
    }

    TermNumbers numbers() {
        return numbers;
    }

    Tally tally() {
        return tally;
    }

    long documents() {
        return selected.documents();
    }

    long hits() {
        return selected.hits();
    }

    /** The most that any term can have beyond what the tally holds. */
    int tailBound() {
        int sum = 0;
        for (SliceCounter counter : inexact) {
            sum += counter.tailBound();
        }
        return sum;
    }

    /**
     * Counts on towards a {@link #tailBound} below {@code needed}, sharing it out by the hits of each counter. One that
     * is below its share leaves the difference to the others.
     */
    void deepen(int needed) {
        inexact.sort(Comparator.comparingDouble(counter -> (double) counter.tailBound() / counter.hits()));
        long openHits = inexact.stream().mapToLong(SliceCounter::hits).sum();
        long allowance = needed - 1L;
        for (SliceCounter counter : inexact) {
            deadline.check();
            int share = (int) (allowance * counter.hits() / openHits);
            planner.deepen(counter, share);
            allowance -= Math.min(share, counter.tailBound());
            openHits -= counter.hits();
        }
        inexact.removeIf(SliceCounter::isExact);
    }

    /** At least the count of a term that is not settled, at the cost of a look-up for each slice. */
    int upperBound(int term) {
        int sum = tally.upper(term);
        for (SliceCounter counter : inexact) {
            sum += counter.uncountedBound(term);
        }
        return sum;
    }

    /** The count of a term that is not settled. */
    int count(int term) {
        int sum = tally.exact(term);
        for (SliceCounter counter : inexact) {
            sum += counter.uncounted(term);
        }
        return sum;
    }

    Frequencies frequencies() {
        return frequencies;
    }

    @Override
    public void close() {
        tally.close();
    }
}
