package dev.cooccur.mining.volume;

import static dev.cooccur.mining.volume.MinuteCounts.DAY;
import static dev.cooccur.mining.volume.MinuteCounts.HOUR;
import static dev.cooccur.mining.volume.MinuteCounts.MINUTE_MILLIS;

import dev.cooccur.mining.stories.Sensitivity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the minutes in order, and collects the rises.
 *
 * <p>A rise is detected when a window that ends at the present minute holds a multiple of its usual peak, and more than
 * chance would give. In a bursty stream the multiple is the square of what an ordinary day reaches. A minute that is still filling is held to the threshold of a full one, so more documents never
 * undo a detection. From there the rise reaches, both ways, as far as the cumulative sum of its hits above a raised
 * rate is greatest (Page's CUSUM).
 */
final class RiseFinder {
    /** The lengths of the windows in minutes, each a few times the one before. */
    private static final int[] LENGTHS = {1, 5, 15, HOUR, 2 * HOUR, 6 * HOUR, DAY};

    private static final int HOUR_SCALE = 3;

    /** A lull shorter than this, or than the window that detected the rise, does not end it. */
    private static final int SHORTEST_LULL = 30;

    /** What has never been seen is still taken to be this likely, so that it takes several documents to stand out. */
    private static final double LEAST_USUAL = 0.5;

    private final MinuteCounts counts;
    private final double minRatio;
    private final double minScore;
    private final List<Rise> rises = new ArrayList<>();
    private List<UsualHits> baselines = List.of();
    private @Nullable Latest latest;

    /** The latest rise, in minutes. */
    private static final class Latest {
        long first;
        long detected;
        long last;
        int scale;

        /** The hits above the raised rate since {@code last}. */
        double excess;

        // The hits and the prediction for the minutes before `summedTo`.
        long summedTo;
        long hits;
        double expected;

        int lull() {
            return Math.max(SHORTEST_LULL, LENGTHS[scale]);
        }
    }

    RiseFinder(MinuteCounts counts, Sensitivity sensitivity) {
        this.counts = counts;
        this.minRatio = switch (sensitivity) {
            case LOW -> 3;
            case NORMAL -> 2;
            case HIGH -> 1.5;
        };
        this.minScore = switch (sensitivity) {
            case LOW -> 40;
            case NORMAL -> 25;
            case HIGH -> 16;
        };
    }

    /** Walks the minutes {@code [from, to)}, which follow those of the last call. Their history must be loaded. */
    void walk(long from, long to) {
        baselines = IntStream.of(LENGTHS)
                .mapToObj(length -> new UsualHits(counts, length))
                .toList();
        for (long day = Math.floorDiv(from, DAY); day * DAY < to; day++) {
            if (!counts.isEmpty(day)) {
                walkDay(day, Math.min(DAY, to - day * DAY));
            }
        }
        sumLatest();
    }

    /** The rises so far, oldest first. */
    List<Rise> rises() {
        List<Rise> all = new ArrayList<>(rises);
        if (latest != null) {
            all.add(toRise(latest));
        }
        return all;
    }

    private void walkDay(long day, long minutes) {
        long[] totals = counts.totals(day);
        for (int minute = 0; minute < minutes; minute++) {
            long now = day * DAY + minute;
            int end = DAY + minute + 1;
            long hits = totals[end] - totals[end - 1];
            Latest rise = latest;
            if (rise != null && now - rise.last <= rise.lull()) {
                rise.excess += hits - raisedRate(rise.scale, now);
                if (rise.excess > 0) {
                    rise.last = now;
                    rise.excess = 0;
                }
            }
            // The hits of one rise are no evidence of the next.
            long unclaimed = rise == null ? DAY : now - rise.last;
            for (int scale = 0; scale < LENGTHS.length && hits > 0; scale++) {
                int length = (int) Math.min(LENGTHS[scale], unclaimed);
                if (standsOut(scale, now, totals[end] - totals[end - length])) {
                    begin(scale, now + 1 - onset(scale, now, totals, end, length), now);
                    break;
                }
            }
        }
    }

    private boolean standsOut(int scale, long minute, long hits) {
        UsualHits baseline = baselines.get(scale);
        double usual = Math.max(LEAST_USUAL, baseline.usual(Math.floorDiv(minute, HOUR)));
        return hits >= minRatio * usual
                && deviance(hits, usual) >= minScore
                && UsualHits.ratio((double) hits, usual) >= Math.pow(baseline.spread(Math.floorDiv(minute, DAY)), 2);
    }

    /** How many of the window's last minutes belong to the rise. */
    private int onset(int scale, long now, long[] totals, int end, int length) {
        double rate = raisedRate(scale, now);
        int best = 1;
        for (int minutes = 2; minutes <= length; minutes++) {
            if (totals[end - best] - totals[end - minutes] > rate * (minutes - best)) {
                best = minutes;
            }
        }
        return best;
    }

    /** Hits a minute, halfway (on a log scale) from the usual ones to those that begin a rise. */
    private double raisedRate(int scale, long minute) {
        long hour = Math.floorDiv(minute, HOUR);
        int steady = Math.max(scale, HOUR_SCALE);
        int known = Double.isNaN(baselines.get(steady).usual(hour)) ? scale : steady;
        return Math.sqrt(minRatio) * Math.max(1, baselines.get(known).usual(hour)) / LENGTHS[known];
    }

    private void begin(int scale, long first, long now) {
        sumLatest();
        Latest rise = latest;
        if (rise == null || !continues(rise, first, scale)) {
            if (rise != null) {
                rises.add(toRise(rise));
            }
            rise = new Latest();
            rise.first = first;
            rise.summedTo = first;
            rise.detected = now;
            latest = rise;
        }
        rise.scale = Math.max(rise.scale, scale);
        rise.last = now;
        rise.excess = 0;
    }

    /** Whether the hits never went back to normal between a rise and the minute at which they stand out again. */
    private boolean continues(Latest rise, long first, int scale) {
        long from = rise.last + 1;
        long pause = first - from;
        if (pause < Math.max(rise.lull(), LENGTHS[scale] / 2)) {
            return true;
        }
        // Documents that have a date but no time of day all stand at midnight.
        boolean nextDate = pause >= DAY - HOUR - 1 && !counts.hasDocuments(from, first);
        return pause <= DAY + HOUR
                && (nextDate || counts.hits(from, first) >= Math.sqrt(minRatio) * (expected(from, first) + 2));
    }

    /** Adds the latest rise's new minutes to its sums, while their history is loaded. */
    private void sumLatest() {
        Latest rise = latest;
        if (rise != null) {
            rise.hits += counts.hits(rise.summedTo, rise.last + 1);
            rise.expected += expected(rise.summedTo, rise.last + 1);
            rise.summedTo = rise.last + 1;
        }
    }

    private double expected(long from, long to) {
        double sum = 0;
        for (long hour = Math.floorDiv(from, HOUR); from < to && hour * HOUR < to; hour++) {
            long minutes = Math.min(to, (hour + 1) * HOUR) - Math.max(from, hour * HOUR);
            sum += UsualHits.meanHits(counts, hour) * (double) minutes / HOUR;
        }
        return sum;
    }

    private static Rise toRise(Latest rise) {
        return new Rise(
                rise.first * MINUTE_MILLIS,
                (rise.detected + 1) * MINUTE_MILLIS,
                (rise.last + 1) * MINUTE_MILLIS,
                (rise.last + 1 + rise.lull()) * MINUTE_MILLIS,
                rise.expected,
                deviance(rise.hits, Math.max(LEAST_USUAL, rise.expected)));
    }

    private static double deviance(long hits, double expected) {
        return hits <= expected ? 0 : 2 * (hits * Math.log(hits / expected) - (hits - expected));
    }
}
