package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import dev.cooccur.index.vocabulary.TermNumbers;
import java.util.ArrayList;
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
                    some -> new SliceCounter(
                            part.slice(), some, translation, tally, planner.work(), selected.assistants(), deadline)));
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

    /** The greatest {@linkplain dev.cooccur.index.segment.RowTails strength} of a term that the tally does not hold. */
    double strengthBound() {
        double sum = 0;
        for (SliceCounter counter : inexact) {
            sum += counter.strengthBound();
        }
        return sum;
    }

    /**
     * Counts on towards a {@link #tailBound} of at most {@code count}, or else a {@link #strengthBound} of at most {@code
     * strength}: whichever leaves fewer hits to be counted.
     */
    void deepen(int count, double strength) {
        // The cells come first since they cost little, and their terms may raise what a term needs.
        if (strength > 0 && readStrongCells(strength)) {
            return;
        }
        Allowance ofCounts = new Allowance(count, true);
        Allowance ofStrength = new Allowance(strength, false);
        boolean byStrength = strength > 0 && ofStrength.hitsOverShare(inexact) < ofCounts.hitsOverShare(inexact);
        (byStrength ? ofStrength : ofCounts).approach(inexact, planner, deadline);
        inexact.removeIf(SliceCounter::isExact);
    }

    private boolean readStrongCells(double strength) {
        double perHit =
                strength / inexact.stream().mapToLong(SliceCounter::hits).sum();
        boolean readAny = false;
        for (SliceCounter counter : inexact) {
            readAny |= counter.readStrongCells(perHit * counter.hits());
        }
        return readAny;
    }

    /** Sets {@code bounds[i]} to at least the count of {@code terms[i]}, which is not settled, by a look-up in each slice. */
    void upperBounds(int[] terms, int length, int[] bounds) {
        for (int i = 0; i < length; i++) {
            bounds[i] = tally.upper(terms[i]);
        }
        for (SliceCounter counter : inexact) {
            counter.addUncountedBounds(terms, length, bounds, tally.scratch(length));
        }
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
