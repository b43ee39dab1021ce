package dev.cooccur.mining.top;

import dev.cooccur.mining.Measure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells which counts and frequencies could give a term a score that leads: one that reaches the last of the leaders, or
 * a cutoff if there is one. It relies on each {@link Measure} being monotonic, and only ever gets stricter.
 */
final class ScoreThreshold {
    private static final int SMALL_COUNTS = 128;

    /** Counts within a sixteenth of each other are tried as one. */
    private static final int COUNTS_PER_STEP = 16;

    /** A term that ties with the last leader may still rank, so what is harmless lies below that by more than rounding. */
    private static final double STRENGTH_MARGIN = 1e-6;

    private final Measure measure;
    private final long hits;
    private final long documents;
    private final Leaders leaders;
    private final @Nullable ScoreCutoff cutoff;

    /** For each small count, a frequency that was found too high to lead. */
    private final long[] tooCommon = new long[SMALL_COUNTS];

    ScoreThreshold(Measure measure, SelectedHits selected, Leaders leaders, @Nullable ScoreCutoff cutoff) {
        this.measure = measure;
        this.hits = selected.hits();
        this.documents = selected.documents();
        this.leaders = leaders;
        this.cutoff = cutoff;
        Arrays.fill(tooCommon, Long.MAX_VALUE);
    }

    boolean couldLead(long count, long frequency) {
        if (cutoff != null) {
            return count > 0 && cutoff.admits(count, frequency, hits);
        }
        if (!Measure.isPositive(count, hits, frequency, documents)) {
            return false;
        }
        double merit = measure.merit(count, hits, frequency, documents);
        return merit + ScoreCutoff.ROUNDING * (1 + Math.abs(merit)) >= leaders.threshold();
    }

    /** Whether a term could lead with any count up to {@code upper} and any frequency from {@code atLeast} on. */
    boolean couldLeadWithin(long upper, long atLeast) {
        int most = (int) Math.min(upper, hits);
        long frequency = Math.max(most, atLeast);
        if (most >= tooCommon.length) {
            return couldLead(most, frequency);
        }
        if (frequency >= tooCommon[most]) {
            return false;
        }
        boolean could = couldLead(most, frequency);
        tooCommon[most] = could ? tooCommon[most] : frequency;
        return could;
    }

    /** The least count, from {@code atLeast} on, that could lead. The best case is a term found nowhere but in the hits. */
    int leastCount(int atLeast) {
        int low = atLeast;
        for (int high = (int) hits; low < high; ) {
            int middle = (low + high) >>> 1;
            if (couldLead(middle, middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** A {@linkplain dev.cooccur.index.segment.RowTails strength} up to which no term with a count in this range leads. */
    double harmlessStrength(int leastCount, int mostCount) {
        double least = Double.POSITIVE_INFINITY;
        for (long low = leastCount; low <= mostCount; low += low / COUNTS_PER_STEP + 1) {
            // No count in the step allows a higher frequency than its last does.
            long high = Math.min(mostCount, low + low / COUNTS_PER_STEP);
            least = Math.min(least, (double) low * (double) low / (double) highestFrequency(high));
        }
        return least * (1 - STRENGTH_MARGIN);
    }

    /** The most documents that a term with this count can be in and still lead, or else the count. */
    private long highestFrequency(long count) {
        long low = count;
        long high = documents - hits + count;
        while (low < high) {
            long middle = Math.min(2 * low, (low + high + 1) / 2);
            if (couldLead(count, middle)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
