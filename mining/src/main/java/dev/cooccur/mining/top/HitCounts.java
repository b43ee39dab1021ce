package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.SharedNumbers;
import dev.cooccur.index.segment.Vocabulary;
import dev.cooccur.mining.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known so far of every term's count among one instance's hits, by its number in the vocabulary. All local
 * shards count into one tally, so an instance needs no merge.
 *
 * <p>Slices stay in hand, to be asked again, until their segments fill the budget. Each further one is counted in full
 * and let go, which keeps a query over an index larger than the heap within it.
 */
final class HitCounts implements AutoCloseable {
    private final Tally tally = Tally.borrow();
    private final Work work = new Work();
    private final List<SliceFrequencies> held = new ArrayList<>();
    private final List<SliceCounter> inexact = new ArrayList<>();
    private final Query query;
    private final Planner planner;
    private final Deadline deadline;
    private @Nullable Tally releasedFrequencies;
    private long documents;
    private long hits;

    /** Finds the hits and takes the first step of counting in every slice. See {@link Planner} for {@code k}. */
    HitCounts(IndexView view, Selection selection, Plan plan, int k, Deadline deadline) {
        this.query = view.parse(selection.q());
        this.planner = new Planner(plan, query, k, work);
        this.deadline = deadline;
        long budget = view.segmentBudgetBytes();
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            if (slice.segment() instanceof SealedSegment sealed) {
                budget -= sealed.sizeInBytes();
            }
            add(slice, view.vocabulary(), budget >= 0 || !(slice.segment() instanceof SealedSegment));
        }
        inexact.removeIf(SliceCounter::isExact);
        held.sort(Comparator.comparingInt(part -> -part.slice().size()));
    }

    Query query() {
        return query;
    }

    Tally tally() {
        return tally;
    }

    long documents() {
        return documents;
    }

    long hits() {
        return hits;
    }

    Explain explain() {
        return work.explain();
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

    /** The number of parts in which {@link #frequency} can be asked for, the largest first. */
    int parts() {
        return held.size() + 1;
    }

    /** The documents that hold a term in the parts {@code [from, to)} of the window. */
    int frequency(int term, int from, int to) {
        int sum = releasedFrequencies != null && to == parts() ? releasedFrequencies.upper(term) : 0;
        for (int part = from; part < Math.min(to, held.size()); part++) {
            sum += held.get(part).of(term);
        }
        return sum;
    }

    /** For each of some terms, the documents of the window that hold it. */
    int[] frequencies(int[] terms) {
        int[] sums = new int[terms.length];
        Tally released = releasedFrequencies;
        if (released != null) {
            Arrays.setAll(sums, i -> released.upper(terms[i]));
        }
        for (SliceFrequencies part : held) {
            part.addTo(sums, terms);
        }
        return sums;
    }

    @Override
    public void close() {
        tally.close();
        if (releasedFrequencies != null) {
            releasedFrequencies.close();
        }
    }

    private void add(Slice slice, Vocabulary vocabulary, boolean hold) {
        DocSet matches = slice.match(query, deadline);
        documents += slice.size();
        hits += matches.size();
        SharedNumbers numbers = slice.segment().numbersIn(vocabulary);
        tally.reserve(vocabulary.size());
        Function<DocSet, SliceCounter> counterOf = some -> new SliceCounter(slice, some, numbers, tally, work);
        if (hold) {
            inexact.addAll(planner.begin(slice, matches, counterOf));
            held.add(new SliceFrequencies(slice, numbers));
            return;
        }
        counterOf.apply(matches).countForward();
        work.took(Plan.FORWARD, matches.size());
        if (releasedFrequencies == null) {
            releasedFrequencies = Tally.borrow();
        }
        releasedFrequencies.reserve(vocabulary.size());
        for (int term = 0; term < slice.segment().terms(); term++) {
            releasedFrequencies.add(numbers.byTerm()[term], slice.frequency(term));
        }
    }
}
