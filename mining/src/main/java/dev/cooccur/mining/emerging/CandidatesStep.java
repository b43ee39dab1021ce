package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the pairs that reach this instance's share of the count that they need in the window.
 *
 * <p>Pairs are counted one row at a time, from the forward lists of the documents that hold the row's term. That meets
 * only pairs that occur, and needs one counter for each term however many pairs there are.
 *
 * @param terms rarest first
 * @param frequencies of each term in the whole window
 * @param wanted a pair needs one such term
 * @param doubled terms that stand for several, and so form a pair with themselves
 */
public record CandidatesStep(
        Selection window,
        Criteria criteria,
        int instances,
        List<String> terms,
        int[] frequencies,
        boolean[] wanted,
        boolean[] doubled)
        implements Step<CandidatesStep.Candidates> {
    /** About 40 bytes each on the way to stories. It takes 2,900 distinguishable terms that all go together. */
    private static final int MOST_PAIRS = 1 << 22;

    /**
     * Pairs with their counts.
     *
     * @param rows for each term, the terms from itself on that it pairs with, ascending
     * @param counts beside the rows' values
     */
    public record Candidates(PackedLists rows, int[] counts) {}

    @Override
    public Candidates run(IndexView view, Deadline deadline) {
        PackedLists documents =
                new Projection(new Hits(view, window, deadline), terms, term -> wanted[term]).documents();
        PackedLists postings = documents.transpose(terms.size());
        // Rows ascend, and so do a document's terms: `next` is always where the row's term stands in the document.
        int[] next = documents.starts().clone();
        int[] together = new int[terms.size()];
        int[] met = new int[terms.size()];
        long leastCount = criteria.leastCount();
        long leastShare = Criteria.share(leastCount, instances);
        int[] starts = new int[terms.size() + 1];
        IntArrayList partners = new IntArrayList();
        IntArrayList counts = new IntArrayList();
        for (int x = 0; x < terms.size(); x++) {
            deadline.check();
            int distinct = 0;
            for (int p = postings.starts()[x]; p < postings.starts()[x + 1]; p++) {
                int document = postings.values()[p];
                for (int i = next[document]++; i < documents.starts()[document + 1]; i++) {
                    int y = documents.values()[i];
                    if (together[y]++ == 0) {
                        met[distinct++] = y;
                    }
                }
            }
            for (int i = 0; i < distinct; i++) {
                if (together[met[i]] >= leastShare && qualifies(x, met[i], together[met[i]])) {
                    partners.add(met[i]);
                }
            }
            starts[x + 1] = checkSize(partners.size());
            Arrays.sort(partners.elements(), starts[x], starts[x + 1]);
            for (int i = starts[x]; i < starts[x + 1]; i++) {
                counts.add(together[partners.getInt(i)]);
            }
            for (int i = 0; i < distinct; i++) {
                together[met[i]] = 0;
            }
        }
        return new Candidates(new PackedLists(starts, partners.toIntArray()), counts.toIntArray());
    }

    @Override
    public Class<Candidates> answerType() {
        return Candidates.class;
    }

    /** The pairs that any instance found. */
    static PackedLists union(List<Candidates> found) {
        int[] starts = new int[found.get(0).rows().starts().length];
        IntArrayList partners = new IntArrayList();
        for (int x = 0; x < starts.length - 1; x++) {
            int row = x;
            found.stream()
                    .map(Candidates::rows)
                    .flatMapToInt(rows -> Arrays.stream(rows.values(), rows.starts()[row], rows.starts()[row + 1]))
                    .sorted()
                    .distinct()
                    .forEach(partners::add);
            starts[x + 1] = checkSize(partners.size());
        }
        return new PackedLists(starts, partners.toIntArray());
    }

    private boolean qualifies(int x, int y, int count) {
        return (x != y || doubled[x])
                && (wanted[x] || wanted[y])
                && count >= Criteria.share(criteria.leastTogether(frequencies[x], frequencies[y]), instances);
    }

    private static int checkSize(int pairs) {
        if (pairs > MOST_PAIRS) {
            throw new InvalidQueryException("more than " + MOST_PAIRS + " pairs belong together in the window;"
                    + " raise min_count, name a term in with, or leave long repeated texts out with q");
        }
        return pairs;
    }
}
