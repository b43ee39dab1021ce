package dev.cooccur.mining.volume;

import static dev.cooccur.mining.volume.MinuteCounts.DAY;
import static dev.cooccur.mining.volume.MinuteCounts.HOUR;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/**
 * What is usual for windows of one length, by the hour in which they end. Only earlier hours have a say.
 *
 * <p>The measure is an hour's <i>peak</i>, the hits of its fullest window, and not its mean: a nightly job that writes
 * 500 lines in one minute is then usual at the scale of a minute too. An earlier day's peak is taken over the hour and
 * both its neighbours, which allows for daylight saving time and for jobs that start late.
 */
final class UsualHits {
    private static final int WEEKS = 5;
    private static final int GROWTH_DAYS = 3;
    private static final double NEW_JOB_GROWTH = 1.2;
    private static final int SPREAD_DAYS = 14;
    private static final int FEWEST_SPREAD_DAYS = 5;
    private static final int ENOUGH_HITS = 20;

    /** After a longer silence, the stream has only just begun. A long weekend is shorter. */
    private static final int SILENCE_DAYS = 4;

    /** The days before an hour that decide what is usual in it. */
    static final int HISTORY_DAYS = 7 * WEEKS + GROWTH_DAYS + SPREAD_DAYS + SILENCE_DAYS + 2;

    /** On a stream's first day only short windows are judged, and with a margin: the morning's climb is not known yet. */
    private static final int FIRST_DAY_LONGEST = 15;

    private static final double FIRST_DAY_MARGIN = 1.5;

    /** Added to both sides of a ratio, so that the chance differences of small counts do not pass for burstiness. */
    private static final double SMOOTHING = 5;

    private final MinuteCounts counts;
    private final int length;
    private final Long2DoubleMap peaks = new Long2DoubleOpenHashMap();
    private final Long2DoubleMap seasonal = new Long2DoubleOpenHashMap();
    private final Long2DoubleMap usual = new Long2DoubleOpenHashMap();
    private final Long2DoubleMap spreads = new Long2DoubleOpenHashMap();

    /** For windows of {@code length} minutes, at most a day. It remembers its answers, so the counts must not change. */
    UsualHits(MinuteCounts counts, int length) {
        this.counts = counts;
        this.length = length;
    }

    /** The hour's usual peak, or NaN if there is too little history to say. */
    double usual(long hour) {
        return memoized(usual, hour, this::predict);
    }

    /** How bursty the hits were before a day: the median, over days, of the greatest {@link #ratio} of any hour. */
    double spread(long day) {
        return memoized(spreads, day, same -> {
            double[] greatest = earlier(
                    24 * day,
                    24,
                    SPREAD_DAYS,
                    midnight -> LongStream.range(midnight, midnight + 24)
                            .mapToDouble(hour -> ratio(peak(hour), usual(hour)))
                            .max()
                            .orElseThrow());
            return greatest.length < FEWEST_SPREAD_DAYS ? 1 : median(greatest);
        });
    }

    static double ratio(double hits, double usual) {
        return (hits + SMOOTHING) / (usual + SMOOTHING);
    }

    /** The mean hits that an hour had in earlier weeks, or days, or else hours. */
    static double meanHits(MinuteCounts counts, long hour) {
        LongToDoubleFunction inHour = earlier -> hitsIn(counts, earlier, 1);
        double[] weeks = earlier(hour, 7 * 24, WEEKS, inHour);
        if (weeks.length >= 2 && Arrays.stream(weeks).sum() >= ENOUGH_HITS) {
            return cappedMean(weeks);
        }
        double[] days = earlier(hour, 24, 7 * WEEKS, inHour);
        if (days.length == 0) {
            return cappedMean(earlier(hour, 1, 24, inHour));
        }
        // A few hits in a few weeks say less than this hour of all days does, scaled by how busy the weekday is.
        LongToDoubleFunction inDay = earlier -> hitsIn(counts, 24 * Math.floorDiv(earlier, 24), 24);
        double[] weekday = earlier(hour, 7 * 24, WEEKS, inDay);
        double anyDay = cappedMean(earlier(hour, 24, 7 * WEEKS, inDay));
        return cappedMean(days) * (weekday.length < 2 ? 1 : (cappedMean(weekday) + 1) / (anyDay + 1));
    }

    private static double hitsIn(MinuteCounts counts, long hour, int hours) {
        return hadBegun(counts, hour * HOUR) ? counts.hits(hour * HOUR, (hour + hours) * HOUR) : Double.NaN;
    }

    /** Past rises are capped, so that they add little. */
    private static double cappedMean(double[] ascending) {
        double cap = 2 * median(ascending) + SMOOTHING;
        return Arrays.stream(ascending)
                .map(sample -> Math.min(sample, cap))
                .average()
                .orElse(0);
    }

    /** A level that most of the last days reached at this hour is the new normal, long before the weeks show it. */
    private double predict(long hour) {
        double expected = seasonal(hour);
        if (Double.isNaN(expected)) {
            return length <= FIRST_DAY_LONGEST && hadBegun(counts, hour * HOUR - 2L * FIRST_DAY_LONGEST)
                    ? FIRST_DAY_MARGIN * earlier(hour, 1, 25, this::peak)[24]
                    : Double.NaN;
        }
        double[] growth = earlier(hour, 24, GROWTH_DAYS, earlier -> (peakNear(earlier) + 1) / (seasonal(earlier) + 1));
        if (growth.length < GROWTH_DAYS || median(growth) <= 1) {
            return expected;
        }
        // More traffic multiplies the hits, but a new job adds the same number on quiet days as on busy ones.
        double added = median(earlier(hour, 24, GROWTH_DAYS, earlier -> peakNear(earlier) - seasonal(earlier)));
        return Math.max((expected + 1) * median(growth) - 1, median(growth) >= NEW_JOB_GROWTH ? expected + added : 0);
    }

    /** The median of the same hour in earlier weeks or, until there are two of those, on earlier days. */
    private double seasonal(long hour) {
        return memoized(seasonal, hour, same -> {
            double[] weeks = earlier(hour, 7 * 24, WEEKS, this::peakNear);
            if (weeks.length >= 2) {
                return median(weeks);
            }
            double days = median(earlier(hour, 24, 7, this::peakNear));
            return weeks.length == 0 ? days : Math.max(days, weeks[0]);
        });
    }

    /** NaN if the hour's windows reach back to before the stream began. */
    private double peakNear(long hour) {
        return hadBegun(counts, hour * HOUR - length)
                ? Math.max(peak(hour), Math.max(peak(hour - 1), peak(hour + 1)))
                : Double.NaN;
    }

    private double peak(long hour) {
        if (!peaks.containsKey(hour)) {
            long day = Math.floorDiv(hour, 24);
            long[] totals = counts.totals(day);
            for (int hourOfDay = 0; hourOfDay < 24; hourOfDay++) {
                long peak = 0;
                for (int end = DAY + hourOfDay * HOUR + 1; end <= DAY + (hourOfDay + 1) * HOUR; end++) {
                    peak = Math.max(peak, totals[end] - totals[end - length]);
                }
                peaks.put(24 * day + hourOfDay, (double) peak);
            }
        }
        return peaks.get(hour);
    }

    private static boolean hadBegun(MinuteCounts counts, long minute) {
        return counts.hasDocuments(minute - (long) SILENCE_DAYS * DAY, minute + 1);
    }

    /** The known values of the hours that lie 1 to {@code steps} periods before this one, ascending. */
    private static double[] earlier(long hour, int period, int steps, LongToDoubleFunction value) {
        return known(LongStream.rangeClosed(1, steps).map(step -> hour - step * period), value);
    }

    private static double[] known(LongStream hours, LongToDoubleFunction value) {
        return hours.mapToDouble(value)
                .filter(known -> !Double.isNaN(known))
                .sorted()
                .toArray();
    }

    /** The higher of two middle values, so that doubt raises no alert. */
    private static double median(double[] ascending) {
        return ascending.length == 0 ? Double.NaN : ascending[ascending.length / 2];
    }

    private static double memoized(Long2DoubleMap memo, long key, LongToDoubleFunction compute) {
        if (!memo.containsKey(key)) {
            memo.put(key, compute.applyAsDouble(key));
        }
        return memo.get(key);
    }
}
