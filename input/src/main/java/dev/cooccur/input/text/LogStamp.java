package dev.cooccur.input.text;

import dev.cooccur.input.time.Zones;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which logs write a time. Each turns its own into a spelling that {@code WrittenTime} reads. */
enum LogStamp {
    /** Log4j, Python, Go, nginx's errors, RFC 5424. */
    YEAR_FIRST("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:[T_:-]|,? +)" + Part.CLOCK + Part.ZONE, "$1-$2-$3 "),
    /** Apache's access log, Tomcat, PHP, Redis. */
    DAY_AND_MONTH_NAME(
            "(?:[A-Z][a-z]{2}, )?(\\d\\d?)[-/ ]" + Part.MONTH + "[-/ ](\\d{4}|\\d\\d)[: ]" + Part.CLOCK + Part.ZONE,
            "$1 $2 $3 "),
    /** Apache's error log and the date command. */
    YEAR_LAST(
            "(?:[A-Z][a-z]{2} )?" + Part.MONTH + " +(\\d\\d?)() " + Part.CLOCK + Part.ZONE + " ((?:19|20)\\d\\d)",
            "$1 $2 $10 "),
    /** java.util.logging. */
    MONTH_NAME_AND_DAY(
            "(?:[A-Z][a-z]{2},? )?" + Part.MONTH + " +(\\d\\d?),? (\\d{4}),? " + Part.CLOCK + Part.ZONE, "$1 $2 $3 "),
    /** Spark's default layout, which has the year first. */
    SPARK(
            "(\\d\\d)/(0\\d|1[0-2])/([0-3]\\d) " + Part.CLOCK + "(?= (?:TRACE|DEBUG|INFO|WARN|ERROR|FATAL) [\\w.$]+: )",
            "20$1-$2-$3 "),
    /** The order of day and month is left to the survey of all dates. */
    NUMBERS("(\\d\\d?[-/.]\\d\\d?[-/.])(\\d{4}|\\d\\d)()(?:,? +| - |[:-])" + Part.CLOCK + Part.ZONE, "$1$2 "),
    COMPACT("(20\\d\\d)([01]\\d)([0-3]\\d)[-T _]" + Part.CLOCK + Part.ZONE, "$1-$2-$3 "),
    /** HDFS and older MySQL. */
    SHORT_COMPACT("([0-3]\\d)(0\\d|1[0-2])([0-3]\\d) +([0-2]\\d|\\d(?=:)):?([0-5]\\d):?([0-5]\\d)()()", "20$1-$2-$3 "),
    /** RFC 3164, which has no year. */
    SYSLOG("(?:[A-Z][a-z]{2} )?" + Part.MONTH + " +(\\d\\d?)() " + Part.CLOCK, null),
    /** Android and others without a year. */
    MONTH_AND_DAY("(0\\d|1[0-2])[-./]([0-3]\\d)() " + Part.CLOCK, null),
    /** glog and Kubernetes, where the level's letter comes first. */
    GLOG("(?<=[IWEF])(0\\d|1[0-2])([0-3]\\d)() " + Part.CLOCK, null),
    /** Squid, Nagios, the audit log. */
    EPOCH("(1\\d{9}(?:\\.\\d{1,9}|\\d{3})?)", "$1");

    /** In every layout, groups 1 to 3 are the date, 4 to 8 the clock, and 9 the zone. */
    private static final class Part {
        static final String MONTH = "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}";
        static final String CLOCK = "(\\d\\d?)[:.](\\d\\d?)(?:[:.](\\d\\d?)(?:[.,:](\\d{1,9}))?)?( ?[AP]M\\b)?";
        static final String ZONE =
                "((?:Z| ?(?:UTC|GMT)?[+-][01]\\d:?[0-5]\\d|[+-][01]\\d| (?:" + Zones.ABBREVIATION + "))\\b)?";
    }

    private static final Pattern GROUP = Pattern.compile("\\$(\\d+)");

    private final Pattern pattern;
    private final @Nullable String template;

    /** The {@code template} spells the date from the groups, and is null where the year is missing. */
    LogStamp(String regex, @Nullable String template) {
        this.pattern = Pattern.compile("(?<![\\d.])" + regex + "(?!\\d)");
        this.template = template;
    }

    Matcher matcher(String line) {
        return pattern.matcher(line);
    }

    /** The time that {@code found} matched, or null if it cannot be one. A missing year is the latest up to today. */
    @Nullable
    String spell(Matcher found, LocalDate today) {
        if (this == EPOCH) {
            return found.group(1);
        }
        String date = template == null
                ? withYear(found, today)
                : GROUP.matcher(template).replaceAll(group -> found.group(Integer.parseInt(group.group(1))));
        // Without seconds, only a colon makes a clock: 1.5 is a number.
        boolean clock = found.group(6) != null
                || (found.group(5).length() == 2 && found.group().charAt(found.end(4) - found.start()) == ':');
        if (date == null || !clock || Integer.parseInt(found.group(4)) > 23 || Integer.parseInt(found.group(5)) > 59) {
            return null;
        }
        String fraction = orEmpty(found, 7);
        // After a colon the digits count milliseconds, and may lack their leading zeros.
        boolean millis = !fraction.isEmpty() && found.group().charAt(found.start(7) - 1 - found.start()) == ':';
        return date + found.group(4) + ":" + padded(found.group(5), 2) + ":" + padded(orEmpty(found, 6), 2)
                + (fraction.isEmpty() ? "" : "." + padded(fraction, millis ? 3 : 0)) + orEmpty(found, 8)
                + orEmpty(found, 9);
    }

    private static @Nullable String withYear(Matcher found, LocalDate today) {
        String month = found.group(1);
        try {
            MonthDay day = MonthDay.of(
                    month.length() == 3 ? Part.MONTH.indexOf(month) / 4 + 1 : Integer.parseInt(month),
                    Integer.parseInt(found.group(2)));
            int year = today.getYear();
            while (!day.isValidYear(year) || day.atYear(year).isAfter(today)) {
                year--;
            }
            return day.atYear(year) + " ";
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static String orEmpty(Matcher found, int group) {
        return group <= found.groupCount() && found.group(group) != null ? found.group(group) : "";
    }

    private static String padded(String digits, int width) {
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    boolean lacksYear() {
        return template == null;
    }
}
