package dev.cooccur.index;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Pattern;

/** Instants as the API spells them, to and from milliseconds since the epoch. */
public final class Times {
    /** What {@link #parseUtc} gives for any other form. */
    public static final long NOT_UTC = Long.MIN_VALUE;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}(\\.\\d{1,20})?([eE]\\+?\\d{1,2})?");

    // As epoch times these would lie in the early 1970s or centuries ahead, which nobody who types them means.
    private static final Pattern YEAR_OR_MONTH = Pattern.compile("(1[89]|2[01])\\d\\d(0[1-9]|1[0-2])?");
    private static final Pattern COMPACT = Pattern.compile("\\d{8}|(19|20)\\d{12}");
    private static final DateTimeFormatter COMPACT_FORMAT =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    /** In seconds this is the year 5138, in milliseconds 1973: no real time is near it in both. */
    private static final BigDecimal FIRST_IN_MILLIS = BigDecimal.valueOf(100_000_000_000L);

    private static final long FARTHEST = Instant.parse("+99999-01-01T00:00:00Z").toEpochMilli();

    private Times() {}

    /**
     * Reads an ISO 8601 instant, a date (midnight; also as 20240325), or epoch seconds or milliseconds. Without a zone it is UTC.
     *
     * @throws IllegalArgumentException quoting the text
     */
    public static long parse(String text) {
        String trimmed = text.strip();
        if (YEAR_OR_MONTH.matcher(trimmed).matches()) {
            String month = trimmed.length() == 4 ? "01" : trimmed.substring(4);
            throw new IllegalArgumentException(Excerpt.of(text) + " looks like a year or a month; give a day, such as "
                    + trimmed.substring(0, 4) + "-" + month + "-01");
        }
        try {
            if (COMPACT.matcher(trimmed).matches()) {
                return LocalDateTime.parse(trimmed.length() == 8 ? trimmed + "000000" : trimmed, COMPACT_FORMAT)
                                .toEpochSecond(ZoneOffset.UTC)
                        * 1000;
            }
            // A "+" that was not escaped in a URL arrives as a space.
            long time = isNumber(trimmed)
                    ? parseEpoch(trimmed)
                    : parseIso(trimmed.replaceFirst("^(\\S{10}) ", "$1T").replace(' ', '+'), ZoneOffset.UTC);
            if (time < -FARTHEST || time > FARTHEST) {
                throw new DateTimeException("too far from the present");
            }
            return time;
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    Excerpt.of(text) + " is not a time such as 2024-03-25, 2024-03-25T19:05:00Z or 1711393500", e);
        }
    }

    /** ISO 8601 in UTC, with milliseconds only when there are some. */
    public static String format(long time) {
        return Instant.ofEpochMilli(time).toString();
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    public static long parseEpoch(String number) {
        BigDecimal value = new BigDecimal(number);
        BigDecimal millis = value.abs().compareTo(FIRST_IN_MILLIS) < 0 ? value.movePointRight(3) : value;
        return millis.setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    public static long parseIso(String text, ZoneId zone) {
        if (text.indexOf(':') < 0) {
            return LocalDate.parse(text).atStartOfDay(zone).toInstant().toEpochMilli();
        }
        TemporalAccessor parsed =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
        ZonedDateTime time = parsed instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) parsed;
        return time.toInstant().toEpochMilli();
    }

    /** The fast path for what nearly every program writes: {@code 2024-03-25T19:05:00Z}, or with milliseconds. */
    public static long parseUtc(String text) {
        int length = text.length();
        if ((length != 20 && (length != 24 || text.charAt(19) != '.'))
                || text.charAt(length - 1) != 'Z'
                || text.charAt(4) != '-'
                || text.charAt(7) != '-'
                || text.charAt(10) != 'T'
                || text.charAt(13) != ':'
                || text.charAt(16) != ':') {
            return NOT_UTC;
        }
        try {
            LocalDateTime time = LocalDateTime.of(
                    digits(text, 0, 4),
                    digits(text, 5, 7),
                    digits(text, 8, 10),
                    digits(text, 11, 13),
                    digits(text, 14, 16),
                    digits(text, 17, 19));
            return time.toEpochSecond(ZoneOffset.UTC) * 1000 + (length == 24 ? digits(text, 20, 23) : 0);
        } catch (DateTimeException e) {
            return NOT_UTC;
        }
    }

    private static int digits(String text, int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                throw new DateTimeException("not a digit");
            }
            value = value * 10 + digit;
        }
        return value;
    }
}
