package dev.cooccur.input.text;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.input.time.WrittenTime;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where and how the lines of one log give their time.
 *
 * @param leading whether the time starts the line, apart from a bracket or a level; if not, other words come first
 * @param today a time without a year is the latest such time up to this day
 */
record LogLayout(LogStamp stamp, boolean leading, LocalDate today) {
    /** A host, a user and a process id fit before the time. */
    private static final int SEARCHED_CHARACTERS = 160;

    /** A syslog priority, a level, a bracket, or the key of logfmt. */
    private static final Pattern BEFORE_TIME =
            Pattern.compile("(?:<\\d{1,3}>(?:1 )?|[IWEF](?=\\d{4} )|(?:[A-Z], |\\[?(?:" + LogLevels.NAMES
                    + ") *]?[ :|-]*)?[\\[(<]?|(?:t|ts|time|timestamp)=\"?)");

    private static final Pattern AFTER_TIME = Pattern.compile("[\\])>\"]?[\\s,:|-]*");

    /**
     * The first line of an entry.
     *
     * @param message the line without its time
     * @param isCell whether the time could be a cell of a table
     */
    record Start(String time, String message, boolean isCell) {}

    /** The layout that fits most of the lines, or null if none fits any. */
    static @Nullable LogLayout detect(List<String> coloured, LocalDate today) {
        List<String> lines = coloured.stream().map(LogLayout::plain).toList();
        LogLayout best = null;
        double bestScore = 0;
        for (boolean leading : List.of(true, false)) {
            for (LogStamp stamp : LogStamp.values()) {
                LogLayout layout = new LogLayout(stamp, leading, today);
                long fitting = lines.stream()
                        .filter(line -> layout.parse(line, stamp, leading) != null)
                        .count();
                // A time in mid-line may be part of the message, and ten digits there may be any number.
                double score = fitting * (leading ? 1 : stamp == LogStamp.EPOCH ? 0.4 : 0.5);
                if (score > bestScore) {
                    best = layout;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** Null for a line that continues an entry. Programs that share a log may each lead with a layout of their own. */
    @Nullable
    Start parse(String coloured) {
        String line = plain(coloured);
        Start start = parse(line, stamp, leading);
        for (int i = 0; start == null && i < LogStamp.SHORT_COMPACT.ordinal(); i++) {
            start = parse(line, LogStamp.values()[i], true);
        }
        return start;
    }

    private @Nullable Start parse(String line, LogStamp as, boolean atStart) {
        Matcher time = as.matcher(line).useTransparentBounds(true).useAnchoringBounds(false);
        int end = Math.min(line.length(), SEARCHED_CHARACTERS);
        Matcher before = BEFORE_TIME.matcher(line);
        boolean found = atStart
                ? before.lookingAt()
                        && time.region(Math.min(before.end(), end), end).lookingAt()
                : !line.isEmpty()
                        && !Character.isWhitespace(line.charAt(0))
                        && time.region(0, end).find();
        String written = found ? as.spell(time, today) : null;
        if (written == null) {
            return null;
        }
        Matcher after = AFTER_TIME.matcher(line).region(time.end(), line.length());
        String prefix = line.substring(0, time.start()).replaceFirst("[\\[(<]$|\\b(t|ts|time|timestamp)=\"?$", "");
        String message = prefix.strip() + " " + line.substring(after.lookingAt() ? after.end() : time.end());
        return new Start(written, message.strip(), isDelimited(line, time.end()) && WrittenTime.isTime(time.group()));
    }

    /** Java 20 and later write a narrow no-break space before AM and PM. */
    private static String plain(String line) {
        return TextAnalyzer.withoutColours(line).replace('\u202f', ' ').replace('\u00a0', ' ');
    }

    private static boolean isDelimited(String line, int end) {
        return end < line.length()
                && ",;\t|\"".indexOf(line.charAt(end)) >= 0
                && !line.startsWith(", ", end)
                && !line.contains("=\"");
    }
}
