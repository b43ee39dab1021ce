package dev.cooccur.mining.trend;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The step of a trend. Days, weeks, months and years follow a zone's calendar, so a day may last 23 or 25 hours;
 * shorter units have a fixed length.
 */
public final class BucketSize {
    private static final Pattern FORM = Pattern.compile("([1-9][0-9]{0,5})(ms|s|m|h|d|w|mo|y)");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "ms", ChronoUnit.MILLIS,
            "s", ChronoUnit.SECONDS,
            "m", ChronoUnit.MINUTES,
            "h", ChronoUnit.HOURS,
            "d", ChronoUnit.DAYS,
            "w", ChronoUnit.WEEKS,
            "mo", ChronoUnit.MONTHS,
            "y", ChronoUnit.YEARS);

    private static final List<BucketSize> ROUND = Stream.of(
                    "1s", "5s", "15s", "1m", "5m", "15m", "1h", "3h", "6h", "1d", "1w", "1mo", "1y", "10y", "1000y")
            .map(BucketSize::parse)
            .toList();

    private final String text;
    private final long amount;
    private final ChronoUnit unit;

    private BucketSize(String text, long amount, ChronoUnit unit) {
        this.text = text;
        this.amount = amount;
        this.unit = unit;
    }

    /** Reads a step such as {@code 15m} or {@code 1mo}, or throws an {@link IllegalArgumentException}. */
    public static BucketSize parse(String text) {
        Matcher parts = FORM.matcher(text);
        ChronoUnit unit = parts.matches() ? UNITS.get(parts.group(2)) : null;
        if (unit == null) {
            throw new IllegalArgumentException(
                    "expected a step such as 30s, 15m, 6h, 1d, 1w, 1mo or 1y, not '" + text + "'");
        }
        return new BucketSize(text, Long.parseLong(parts.group(1)), unit);
    }

    /** The smallest round step that cuts the span into no more than about so many buckets. */
    static BucketSize fitting(Window span, int buckets) {
        double length = (double) span.to() - span.from();
        return ROUND.stream()
                .filter(size -> length / size.millis() <= buckets)
                .findFirst()
                .orElse(ROUND.get(ROUND.size() - 1));
    }

    /** The ascending edges of whole buckets, from the last at or before the span's start to the first at or past its end. */
    long[] edges(Window span, ZoneId zone) {
        LongUnaryOperator grid = grid(Instant.ofEpochMilli(span.from()).atZone(zone));
        LongArrayList edges = LongArrayList.of(grid.applyAsLong(0));
        for (long i = 1; edges.getLong(edges.size() - 1) < span.to(); i++) {
            if (edges.size() > Trend.MAX_BUCKETS) {
                throw new InvalidQueryException("step=" + this + " makes more than " + Trend.MAX_BUCKETS
                        + " buckets; use step=" + fitting(span, Trend.MAX_BUCKETS / 2) + " or a shorter window");
            }
            long edge = grid.applyAsLong(i);
            // A zone that moves across the date line skips a day.
            if (edge > edges.getLong(edges.size() - 1)) {
                edges.add(edge);
            }
        }
        return edges.toLongArray();
    }

    @Override
    public String toString() {
        return text;
    }

    /** The time of each edge by its number, where edge 0 is the round time at or before {@code start}. */
    private LongUnaryOperator grid(ZonedDateTime start) {
        if (unit.isTimeBased()) {
            long instant = start.toInstant().toEpochMilli();
            long local = instant + 1000L * start.getOffset().getTotalSeconds();
            long first = instant - Math.floorMod(local, millis());
            return i -> first + i * millis();
        }
        LocalDate day = start.toLocalDate();
        LocalDate first = switch (unit) {
            case WEEKS -> day.with(DayOfWeek.MONDAY);
            case MONTHS -> day.withDayOfMonth(1);
            case YEARS -> day.withDayOfYear(1);
            default -> day;
        };
        return i -> first.plus(i * amount, unit)
                .atStartOfDay(start.getZone())
                .toInstant()
                .toEpochMilli();
    }

    private long millis() {
        return amount * unit.getDuration().toMillis();
    }
}
