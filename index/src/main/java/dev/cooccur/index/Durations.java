package dev.cooccur.index;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as users write them: a whole number and one of the units ms, s, m, h, d and w. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})(ms|s|m|h|d|w)");

    /** Long enough for any use, and short enough that sums of times and durations cannot overflow. */
    private static final Duration LONGEST = Duration.ofDays(366 * 10_000L);

    private enum Unit {
        W(604_800_000),
        D(86_400_000),
        H(3_600_000),
        M(60_000),
        S(1000),
        MS(1);

        final long millis;

        Unit(long millis) {
            this.millis = millis;
        }
    }

    private Durations() {}

    /** The positive duration that {@code text} names, or an {@link IllegalArgumentException} that quotes it. */
    public static Duration parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(Excerpt.of(text) + " is not a duration such as 90s, 15m, 24h, 7d or 4w");
        }
        long count = Long.parseLong(parts.group(1));
        Unit unit = Unit.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
        if (count == 0 || count > LONGEST.toMillis() / unit.millis) {
            throw new IllegalArgumentException(
                    "the duration " + Excerpt.of(text) + " must be above zero and at most 10,000 years");
        }
        return Duration.ofMillis(count * unit.millis);
    }

    /** The duration in the largest unit, up to days, that divides it. */
    public static String format(Duration duration) {
        long millis = duration.toMillis();
        for (Unit unit : new Unit[] {Unit.D, Unit.H, Unit.M, Unit.S}) {
            if (millis % unit.millis == 0) {
                return millis / unit.millis + unit.name().toLowerCase(Locale.ROOT);
            }
        }
        return millis + "ms";
    }
}
