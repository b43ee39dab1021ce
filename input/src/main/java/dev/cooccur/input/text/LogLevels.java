package dev.cooccur.input.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the level of a log's entry, and gives it one spelling whichever program wrote it. */
final class LogLevels {
    static final String NAMES =
            "TRACE|DEBUG|INFO|NOTICE|WARNING|WARN|ERROR|SEVERE|CRITICAL|CRIT|FATAL|ALERT|EMERG|PANIC"
                    + "|FINEST|FINER|FINE|VERBOSE|ERR|WRN|INF|DBG|FTL";

    /** A thread's and a logger's name fit before the level. Further on, such a word belongs to the message. */
    private static final int SEARCHED_CHARACTERS = 100;

    /** In capitals the word is enough. Otherwise it must be set apart, or "error reading disk" would lose its word. */
    private static final Pattern WORD = Pattern.compile(
            "\\[ *(" + NAMES + ") *]:?|(?<![\\w-])(" + NAMES + ")(?![\\w-]):?" + "|(?i:\\[(?:\\w+:)?(" + NAMES
                    + ") *]:?|\\b(?:level|lvl|severity)=\"?(" + NAMES + ")\\b\"?|^(" + NAMES + ")(?::|  +| [|-] ))");

    private static final Pattern PRIORITY = Pattern.compile("<(\\d{1,3})>(?:1(?= ))?");
    private static final List<String> SEVERITIES =
            List.of("emerg", "alert", "critical", "error", "warn", "notice", "info", "debug");

    /** glog's letter and thread id; Android's process id, thread id and letter, or its letter and a slash. */
    private static final Pattern LETTER = Pattern.compile("([IWEF]) \\d+ |\\d+ +\\d+ ([VDIWEF]) |([VDIWEF])/(?=\\w)");

    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("warning", "warn"),
            Map.entry("wrn", "warn"),
            Map.entry("w", "warn"),
            Map.entry("severe", "error"),
            Map.entry("err", "error"),
            Map.entry("e", "error"),
            Map.entry("inf", "info"),
            Map.entry("i", "info"),
            Map.entry("dbg", "debug"),
            Map.entry("d", "debug"),
            Map.entry("v", "verbose"),
            Map.entry("crit", "critical"),
            Map.entry("ftl", "fatal"),
            Map.entry("f", "fatal"));

    /** An entry's level, or the empty string, and its text without it. */
    record Split(String level, String message) {}

    private LogLevels() {}

    static Split split(String entry) {
        Matcher priority = PRIORITY.matcher(entry);
        if (priority.lookingAt()) {
            return without(entry, priority, SEVERITIES.get(Integer.parseInt(priority.group(1)) % SEVERITIES.size()));
        }
        Matcher level = LETTER.matcher(entry);
        if (!level.lookingAt()) {
            // java.util.logging puts the level at the start of the second line.
            int secondLine = entry.indexOf('\n') + 1;
            level = WORD.matcher(entry)
                    .useTransparentBounds(true)
                    .region(0, Math.min(secondLine > 0 ? secondLine : entry.length(), SEARCHED_CHARACTERS));
            if (!level.find()
                    && !(secondLine > 0
                            && level.region(secondLine, entry.length()).lookingAt())) {
                return new Split("", entry);
            }
        }
        int group = 1;
        while (level.group(group) == null) {
            group++;
        }
        String name = level.group(group).toLowerCase(Locale.ROOT);
        return without(entry, level, SPELLINGS.getOrDefault(name, name));
    }

    private static Split without(String entry, Matcher found, String level) {
        String before = entry.substring(0, found.start());
        String after = entry.substring(found.end()).replaceFirst("^[ \\t|:]*(- )?", "");
        String message = (before + after).strip();
        return new Split(level, message.isEmpty() ? entry : message);
    }
}
