package dev.cooccur.mining.volume;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.trend.TrendStep;
import java.time.Duration;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A query's hits in each minute, cached by the day, at under 6 KiB a day whatever the traffic. Minutes, hours and days
 * are numbered from the epoch, in UTC. A day that is not loaded reads as empty.
 */
final class MinuteCounts {
    static final long MINUTE_MILLIS = 60_000;
    static final int HOUR = 60;
    static final int DAY = 24 * HOUR;

    /** Deletions and retention report no arrival, so everything is counted again this often. */
    private static final Duration LIFETIME = Duration.ofHours(1);

    private static final int BYTES_PER_DAY = 6 << 10;

    private static final Day EMPTY = new Day();

    private final @Nullable String q;
    private final NavigableMap<Long, Day> days = new TreeMap<>();
    private Deadline expiry = Deadline.after(LIFETIME);

    private static final class Day {
        final int[] hits = new int[DAY];

        /** The minutes with any document, hit or not. */
        final BitSet active = new BitSet(DAY);

        // The minutes [staleFrom, staleTo) must be counted before they are read.
        int staleFrom;
        int staleTo = DAY;
    }

    MinuteCounts(@Nullable String q) {
        this.q = q;
    }

    /** Notes that documents with these times have arrived. */
    void invalidate(Window times) {
        long first = Math.floorDiv(times.from(), MINUTE_MILLIS);
        long last = Math.floorDiv(times.to() - 1, MINUTE_MILLIS);
        NavigableMap<Long, Day> touched = days.subMap(Math.floorDiv(first, DAY), true, Math.floorDiv(last, DAY), true);
        touched.values().removeIf(day -> day == EMPTY);
        touched.forEach((number, day) -> {
            day.staleFrom = (int) Math.min(day.staleFrom, Math.max(0, first - number * DAY));
            day.staleTo = (int) Math.max(day.staleTo, Math.min(DAY, last + 1 - number * DAY));
        });
    }

    void dropIfExpired() {
        if (expiry.hasPassed()) {
            days.clear();
            expiry = Deadline.after(LIFETIME);
        }
    }

    long bytes() {
        return days.values().stream().filter(day -> day != EMPTY).count() * BYTES_PER_DAY;
    }

    /** Brings the days from first to last up to date. Returns false if the pause came first; what is done is kept. */
    boolean load(Instances instances, long first, long last, Deadline pause) {
        long[] missing = LongStream.rangeClosed(first, last)
                .filter(day -> !days.containsKey(day))
                .toArray();
        if (missing.length > 0) {
            long[] documents = count(instances, null, missing[0] * DAY, (missing[missing.length - 1] + 1) * DAY, DAY)
                    .documents();
            for (long day : missing) {
                days.put(day, documents[(int) (day - missing[0])] == 0 ? EMPTY : new Day());
            }
        }
        boolean counted = false;
        for (var entry : days.subMap(first, true, last, true).entrySet()) {
            Day day = entry.getValue();
            if (day != EMPTY && day.staleFrom < day.staleTo) {
                if (counted && pause.hasPassed()) {
                    return false;
                }
                recount(instances, entry.getKey() * DAY, day);
                counted = true;
            }
        }
        return true;
    }

    void forgetBefore(long day) {
        days.headMap(day).clear();
    }

    boolean isEmpty(long day) {
        return days.getOrDefault(day, EMPTY) == EMPTY;
    }

    /** The hits in the minutes {@code [from, to)}. */
    long hits(long from, long to) {
        long sum = 0;
        for (long day = Math.floorDiv(from, DAY); day * DAY < to; day++) {
            int[] hits = days.getOrDefault(day, EMPTY).hits;
            int end = (int) Math.min(DAY, to - day * DAY);
            for (int minute = (int) Math.max(0, from - day * DAY); minute < end; minute++) {
                sum += hits[minute];
            }
        }
        return sum;
    }

    /** Running totals over the day before and this day: element {@code DAY + m} sums all before this day's minute m. */
    long[] totals(long day) {
        long[] totals = new long[2 * DAY + 1];
        int[] before = days.getOrDefault(day - 1, EMPTY).hits;
        int[] hits = days.getOrDefault(day, EMPTY).hits;
        for (int minute = 0; minute < 2 * DAY; minute++) {
            totals[minute + 1] = totals[minute] + (minute < DAY ? before[minute] : hits[minute - DAY]);
        }
        return totals;
    }

    /** Whether the index has any document, hit or not, in the minutes {@code [from, to)}. */
    boolean hasDocuments(long from, long to) {
        for (long day = Math.floorDiv(from, DAY); day * DAY < to; day++) {
            int minute = days.getOrDefault(day, EMPTY).active.nextSetBit((int) Math.max(0, from - day * DAY));
            if (minute >= 0) {
                return day * DAY + minute < to;
            }
        }
        return false;
    }

    private void recount(Instances instances, long start, Day day) {
        TrendStep.Counts counts = count(instances, q, start + day.staleFrom, start + day.staleTo, 1);
        for (int i = 0; i < counts.hits().length; i++) {
            day.hits[day.staleFrom + i] = Math.toIntExact(counts.hits()[i]);
            day.active.set(day.staleFrom + i, counts.documents()[i] > 0);
        }
        day.staleFrom = DAY;
        day.staleTo = 0;
    }

    /** Counts the minutes {@code [from, to)} over all instances, in buckets of {@code step} minutes. */
    private static TrendStep.Counts count(Instances instances, @Nullable String q, long from, long to, int step) {
        long[] edges = LongStream.rangeClosed(0, (to - from) / step)
                .map(bucket -> (from + bucket * step) * MINUTE_MILLIS)
                .toArray();
        TrendStep.Counts sum = new TrendStep.Counts(new long[edges.length - 1], new long[edges.length - 1]);
        for (TrendStep.Counts part : instances.ask(new TrendStep(q, edges))) {
            for (int bucket = 0; bucket < edges.length - 1; bucket++) {
                sum.documents()[bucket] += part.documents()[bucket];
                sum.hits()[bucket] += part.hits()[bucket];
            }
        }
        return sum;
    }
}
