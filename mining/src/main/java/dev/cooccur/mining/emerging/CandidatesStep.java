package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a batch of the pairs that reach this instance's share of the count that they need in the window.
 *
 * <p>Pairs are counted one row at a time, from the forward lists of the documents that hold the row's term. That meets
 * only pairs that occur, and needs one counter for each term however many pairs there are.
 *
 * @param terms rarest first
 * @param frequencies of each term in the whole window
 * @param wanted a pair needs one such term
 * @param doubled terms that stand for several, and so form a pair with themselves
 * @param firstRow the term at which the batch begins
 */
public record CandidatesStep(
        Selection window,
        Criteria criteria,
        int instances,
        List<String> terms,
        int[] frequencies,
        boolean[] wanted,
        boolean[] doubled,
        int firstRow)
        implements Step<CandidatesStep.Candidates> {
    /** A candidate's partner and two counts, in growing arrays. */
    private static final int BYTES_PER_PAIR = 24;

    /** The copy of the window, and a batch, each take at most this part of what a query may use. */
    private static final int PARTS_OF_BUDGET = 4;

    /** A larger copy is no faster than the segments, since it has outgrown the processor's caches too. */
    private static final long MOST_COPIED_BYTES = 64 << 20;

    private static final int MOST_PAIRS_IN_BATCH = 1 << 20;

    /**
     * Pairs with their counts.
     *
     * @param rows for each term, the terms from itself on that it pairs with, ascending
     * @param counts the count of each pair, at the place that its partner has among the rows' values
     * @param endRow the first term that the batch has not reached
     */
    public record Candidates(PackedLists rows, int[] counts, int endRow) {}

    @Override
    public Candidates run(IndexView view, Deadline deadline) {
        long part = view.queryLimitBytes() / PARTS_OF_BUDGET;
        try (Reservation memory = view.reserve(deadline)) {
            memory.grow(5L * Integer.BYTES * terms.size());
            Hits hits = new Hits(view, window, deadline);
            PartnerCounts.Source source = copyBytes() <= Math.min(part, MOST_COPIED_BYTES)
                    ? new CopiedRows(
                            new Projection(hits, terms, places -> Projection.holdsAny(places, wanted), memory),
                            terms.size())
                    : new InPlaceRows(hits, terms, wanted, memory);
            return count(source, Math.min(MOST_PAIRS_IN_BATCH, part / BYTES_PER_PAIR), memory, deadline);
        }
    }

    @Override
    public Class<Candidates> answerType() {
        return Candidates.class;
    }

    /** The pairs that any instance found in the rows before {@code endRow}. */
    static PackedLists union(List<Candidates> found, int endRow) {
        int[] starts = new int[found.get(0).rows().starts().length];
        IntArrayList partners = new IntArrayList();
        for (int x = 0; x < endRow; x++) {
            int row = x;
            found.stream()
                    .map(Candidates::rows)
                    .flatMapToInt(rows -> Arrays.stream(rows.values(), rows.starts()[row], rows.starts()[row + 1]))
                    .sorted()
                    .distinct()
                    .forEach(partners::add);
            starts[x + 1] = partners.size();
        }
        Arrays.fill(starts, endRow + 1, starts.length, partners.size());
        return new PackedLists(starts, partners.toIntArray());
    }

    /** An upper bound, since it counts the documents of all instances. */
    private long copyBytes() {
        return Projection.BYTES_PER_POSTING
                        * Arrays.stream(frequencies).asLongStream().sum()
                + Projection.BYTES_PER_DOCUMENT * criteria.n();
    }

    private Candidates count(PartnerCounts.Source source, long mostPairs, Reservation memory, Deadline deadline) {
        PartnerCounts together = new PartnerCounts(terms.size());
        long leastShare = Criteria.share(criteria.leastCount(), instances);
        int[] starts = new int[terms.size() + 1];
        IntArrayList partners = new IntArrayList();
        IntArrayList counts = new IntArrayList();
        int x = firstRow;
        for (; x < terms.size() && partners.size() <= mostPairs; x++) {
            deadline.check();
            source.addRow(x, together);
            for (int y : together.reaching(leastShare)) {
                if (qualifies(x, y, together.count(y))) {
                    partners.add(y);
                    counts.add(together.count(y));
                }
            }
            together.clear();
            starts[x + 1] = partners.size();
            if (starts[x + 1] > starts[x]) {
                memory.grow((long) BYTES_PER_PAIR * (starts[x + 1] - starts[x]));
            }
        }
        Arrays.fill(starts, x + 1, starts.length, partners.size());
        return new Candidates(new PackedLists(starts, partners.toIntArray()), counts.toIntArray(), x);
    }

    private boolean qualifies(int x, int y, int count) {
        return (x != y || doubled[x])
                && (wanted[x] || wanted[y])
                && count >= Criteria.share(criteria.leastTogether(frequencies[x], frequencies[y]), instances);
    }
}
