package dev.cooccur.mining.top;

import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import dev.cooccur.index.vocabulary.TermNumbers;
import java.util.ArrayList;
import java.util.List;

/**
 * How many documents of a window hold each term, by its number in the query's {@link TermNumbers}.
 *
 * <p>The vocabulary sums each term's frequency over its segments. If the window has all their documents, that one read
 * replaces a look-up in each of them. If it lacks a few, the sum less those is still a lower bound.
 */
final class Frequencies {
    static final int UNWANTED = -1;

    private static final int PARTS_GROWTH = 4;

    private final TermNumbers numbers;
    private final long missingDocuments;
    private final boolean sumsAreExact;
    private final boolean sumsCoverSealed;

    /** The slices that the sums do not answer for, the largest first. */
    private final Part[] parts;

    private record Part(Slice slice, SegmentNumbers numbers) {
        int frequency(int number) {
            int term = numbers.termOf(number);
            return term == Segment.ABSENT ? 0 : slice.frequency(term);
        }
    }

    /** Says whether a term is still of interest, given that at least so many documents hold it. */
    interface Interest {
        boolean remains(int atLeast);
    }

    /** Takes every slice of the window, the largest first. */
    Frequencies(List<Slice> slices, TermNumbers numbers) {
        this.numbers = numbers;
        List<Part> all = new ArrayList<>(slices.size());
        long missing = numbers.summedDocuments();
        boolean complete = true;
        boolean allSummed = true;
        for (Slice slice : slices) {
            SegmentNumbers translation = numbers.of(slice.segment());
            all.add(new Part(slice, translation));
            if (translation.isSummed()) {
                missing -= slice.size();
                complete &= translation.sharesAllTerms();
            } else {
                allSummed &= !(slice.segment() instanceof SealedSegment);
            }
        }
        missingDocuments = missing;
        sumsCoverSealed = complete && allSummed;
        sumsAreExact = complete && missing == 0;
        if (sumsAreExact) {
            all.removeIf(part -> part.numbers().isSummed());
        }
        parts = all.toArray(new Part[0]);
    }

    /** A lower bound that costs one read. It may be negative. */
    long atLeast(int term) {
        return numbers.summedFrequency(term) - missingDocuments;
    }

    /** An upper bound on the frequency in sealed segments, which costs one read. */
    int sealedAtMost(int term) {
        return sumsCoverSealed ? numbers.summedFrequency(term) : Integer.MAX_VALUE;
    }

    /** A guess that costs one read: the frequency over all time, in the sealed segments. */
    int roughly(int term) {
        return numbers.summedFrequency(term);
    }

    int of(int term) {
        return summed(term) + inParts(term, 0, parts.length);
    }

    /** The frequency, or {@link #UNWANTED} once interest ends. The largest few slices are mostly enough for that. */
    int of(int term, Interest interest) {
        int frequency = summed(term);
        for (int from = 0, to = 1; from < parts.length; from = to, to *= PARTS_GROWTH) {
            if (from > 0 && !interest.remains(frequency)) {
                return UNWANTED;
            }
            frequency += inParts(term, from, Math.min(to, parts.length));
        }
        return frequency;
    }

    private int summed(int term) {
        return sumsAreExact ? numbers.summedFrequency(term) : 0;
    }

    private int inParts(int term, int from, int to) {
        int sum = 0;
        for (int part = from; part < to; part++) {
            sum += parts[part].frequency(term);
        }
        return sum;
    }
}
