package dev.cooccur.input.time;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Times;
import dev.cooccur.input.options.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as people and their programs write them.
 *
 * <p>The spellings are too many for a list of patterns, but they share a shape. The time of day, with its zone, is
 * found by its colon and cut out; what remains must be three numbers, or two and a month's name. Anything left over
 * is an error, never ignored, and {@code java.time} judges whether the parts exist.
 */
public final class WrittenTime {
    private static final Pattern CLOCK = Pattern.compile(
            "T?(?<!\\d)(?<hour>\\d{1,2})(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "|(?= ?[ap]\\.?m\\b)) ?(?:(?<half>[ap])\\.?m\\b\\.?)?"
                    + " ?(?<zone>(?:" + Zones.ABBREVIATION + ")\\b)?"
                    + " ?(?:(?<offset>[+-]\\d\\d?(?::?\\d\\d)?\\b)(?: (?-i:[A-Z]{3,5})$)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT =
            Pattern.compile("((?:1[89]|2[01])\\d\\d)([01]\\d)([0-3]\\d)(?:[T _-]?(\\d\\d)(\\d\\d)(\\d\\d)?(\\D.*)?)?");
    private static final Pattern TRAILING_REMARK = Pattern.compile("(?<=\\d{4}|:\\d\\d|Z) ?(\\([\\p{L} ]+\\)|\\[.*])$");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern TOKEN = Pattern.compile("(\\d+)(?:st|nd|rd|th)?|\\p{L}+");
    private static final Pattern FILLER = Pattern.compile(
            "at|of|de|um|uhr|à|às|alle|om|kl|klo|г|年|月|日|년|월|일|(mon|tue|tues|wed|wednes|thu|thur|thurs|fri|sat|satur|sun)(day)?");
    private static final Pattern YEAR_NOT_FIRST = Pattern.compile("(?<![\\d:])\\d\\d?([-./]) ?\\d\\d?\\1 ?\\d\\d");
    private static final Pattern REGION = Pattern.compile(" ([A-Z][a-z]+/[A-Za-z_/-]+)$");

    /** Shorter numbers are years, counts or spreadsheets' day numbers far more often than times before March 1973. */
    private static final int FEWEST_EPOCH_DIGITS = 9;

    /** No spelling of a time is longer, and patterns need not run over a whole misplaced text. */
    public static final int MAX_CHARACTERS = 100;

    private WrittenTime() {}

    /**
     * Milliseconds since the epoch, or a {@link DateTimeException}.
     *
     * @param zone for a time that names none
     * @param order for a date that needs one; when null, such a date is read only if it has just one meaning
     */
    public static long parse(String text, ZoneId zone, @Nullable DateOrder order) {
        long utc = Times.parseUtc(text);
        if (utc != Times.NOT_UTC) {
            return utc;
        }
        if (order == null && mayNeedOrder(text)) {
            List<Long> meanings =
                    readings(text, zone).values().stream().distinct().toList();
            if (meanings.size() > 1) {
                throw new AmbiguousDateException();
            }
            if (meanings.size() == 1) {
                return meanings.get(0);
            }
        }
        try {
            return readInAnyLanguage(text, zone, order == null ? DateOrder.DMY : order);
        } catch (ArithmeticException | NumberFormatException e) {
            throw new DateTimeException("a number is out of range", e);
        }
    }

    /** Whether the text is a date or a time under any order. */
    public static boolean isTime(String text) {
        if (text.length() > MAX_CHARACTERS
                || text.chars().filter(c -> c >= '0' && c <= '9').count() < 3) {
            return false;
        }
        try {
            parse(text, ZoneOffset.UTC, null);
            return true;
        } catch (DateTimeException e) {
            return e instanceof AmbiguousDateException;
        }
    }

    /** Whether the text is a time of day and nothing else. */
    public static boolean isClock(String text) {
        return text.length() <= MAX_CHARACTERS && CLOCK.matcher(tidy(text)).matches();
    }

    public static boolean mayNeedOrder(String text) {
        return (text.length() < 5 || text.charAt(4) != '-' || text.charAt(2) == '-' || text.charAt(1) == '-')
                && YEAR_NOT_FIRST.matcher(text).find();
    }

    /** What a date for which {@link #mayNeedOrder} holds would mean under each order that can read it. */
    static Map<DateOrder, Long> readings(String text, ZoneId zone) {
        Map<DateOrder, Long> readings = new EnumMap<>(DateOrder.class);
        for (DateOrder order : DateOrder.values()) {
            // Few put a two-digit year first, and they write dashes. Others can ask for that order.
            if (order != DateOrder.YMD || text.matches("\\d\\d-\\d\\d-\\d\\d(\\D.*)?")) {
                try {
                    readings.put(order, parse(text, zone, order));
                } catch (DateTimeException e) {
                    readings.remove(order);
                }
            }
        }
        return readings;
    }

    private static long readInAnyLanguage(String written, ZoneId zone, DateOrder order) {
        String text = tidy(written);
        try {
            return read(text, zone, order);
        } catch (UnknownWordException e) {
            Matcher region = REGION.matcher(text);
            if (region.find()) {
                return read(text.substring(0, region.start()), ZoneId.of(region.group(1)), order);
            }
            return read(DayPeriods.to24Hours(text), zone, order);
        }
    }

    private static long read(String written, ZoneId zone, DateOrder order) {
        String text = written;
        Matcher compact = COMPACT.matcher(text);
        // Ten digits are seconds and thirteen are milliseconds, so neither length is a compact date.
        if (compact.matches()) {
            text = compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3 $4:$5:")
                    + (compact.group(4) == null ? "" : orElse(compact.group(6), "00") + orElse(compact.group(7), ""));
        } else if (Times.isNumber(text)) {
            return epoch(text);
        } else if (text.startsWith("-") || text.startsWith("+")) {
            return Times.parseIso(text, zone);
        }
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return date(text, order).atStartOfDay(zone).toInstant().toEpochMilli();
        }
        return date(text.substring(0, clock.start()) + " " + text.substring(clock.end()), order)
                .atTime(timeOfDay(clock))
                .atZone(zone(clock, zone))
                .toInstant()
                .toEpochMilli();
    }

    private static String tidy(String text) {
        return TRAILING_REMARK
                .matcher(SPACES.matcher(text).replaceAll(" ").strip())
                .replaceFirst(remark -> text.matches(".*([+-]\\d\\d:?\\d\\d|Z)\\s?[(\\[].*") ? "" : "$0");
    }

    private static long epoch(String number) {
        if (number.contains("E") || number.contains("e")) {
            throw new DateTimeException("a spreadsheet may have rounded this number");
        }
        int digits = number.replaceAll("-|\\..*", "").length();
        if (digits < FEWEST_EPOCH_DIGITS) {
            // Day numbers count from 1900 or from 1904, and only the workbook knew which.
            throw new DateTimeException(
                    digits == 5
                            ? "it looks like a spreadsheet's day number; format the column as dates, or load the workbook"
                            : "the number is too small for epoch seconds");
        }
        return switch (digits) {
            case 16 -> Math.floorDiv(Long.parseLong(number), 1000);
            case 19 -> Math.floorDiv(Long.parseLong(number), 1_000_000);
            default -> Times.parseEpoch(number);
        };
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        if (clock.group("half") != null) {
            if (hour > 12) {
                throw new DateTimeException("the hour " + hour + " does not go with AM or PM");
            }
            hour = hour % 12 + (clock.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(
                hour,
                Integer.parseInt(orElse(clock.group("minute"), "0")),
                Integer.parseInt(orElse(clock.group("second"), "0")),
                Integer.parseInt((orElse(clock.group("fraction"), "") + "000000000").substring(0, 9)));
    }

    private static ZoneId zone(Matcher clock, ZoneId fallback) {
        if (clock.group("offset") != null) {
            return ZoneOffset.of(clock.group("offset").replaceFirst("^([+-])(\\d(:?\\d\\d)?)$", "$10$2"));
        }
        String name = clock.group("zone");
        return name == null ? fallback : Zones.ofAbbreviation(name);
    }

    private static LocalDate date(String text, DateOrder order) {
        List<String> numbers = new ArrayList<>();
        Month month = null;
        for (Matcher token = TOKEN.matcher(text.toLowerCase(Locale.ROOT)); token.find(); ) {
            if (token.group(1) != null) {
                numbers.add(token.group(1));
            } else if (!FILLER.matcher(token.group()).matches()) {
                Month named = MonthNames.find(token.group());
                if (named == null || month != null) {
                    throw new UnknownWordException(token.group());
                }
                month = named;
            }
        }
        if (numbers.size() != (month == null ? 3 : 2)) {
            throw new DateTimeException("expected a year, a month and a day");
        }
        boolean yearFirst = numbers.get(0).length() == 4 || (order == DateOrder.YMD && month == null);
        int year = year(numbers.remove(yearFirst ? 0 : numbers.size() - 1));
        int first = Integer.parseInt(numbers.get(0));
        if (month != null) {
            return LocalDate.of(year, month, first);
        }
        int second = Integer.parseInt(numbers.get(1));
        return yearFirst || order == DateOrder.MDY
                ? LocalDate.of(year, first, second)
                : LocalDate.of(year, second, first);
    }

    /** Documents lie in the past, so two digits mean the latest such year that is not beyond the next. */
    private static int year(String digits) {
        if (digits.length() == 4) {
            return Integer.parseInt(digits);
        }
        if (digits.length() != 2) {
            throw new DateTimeException("a year has two or four digits");
        }
        int next = Year.now(ZoneOffset.UTC).getValue() + 1;
        return next - Math.floorMod(next - Integer.parseInt(digits), 100);
    }

    private static String orElse(@Nullable String group, String fallback) {
        return group == null ? fallback : group;
    }

    private static final class UnknownWordException extends DateTimeException {
        private static final long serialVersionUID = 1L;

        UnknownWordException(String word) {
            super(Excerpt.of(word) + " is not a month or a known zone");
        }
    }

    /** A date that means different days under different orders. */
    public static final class AmbiguousDateException extends DateTimeException {
        private static final long serialVersionUID = 1L;

        AmbiguousDateException() {
            super("the order of day and month is unclear");
        }
    }
}
