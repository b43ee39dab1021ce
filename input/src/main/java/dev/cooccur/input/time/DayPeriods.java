package dev.cooccur.input.time;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a 12-hour clock in any common language, such as {@code 오후 3:05} or {@code 3:05 da tarde}, into a 24-hour one.
 * The words and the hours that they cover come from the JDK's locale data.
 */
final class DayPeriods {
    private static final Pattern CLOCK = Pattern.compile("(?<![\\d:])(\\d\\d?)(:\\d\\d(?::\\d\\d)?)");
    private static final Pattern WORDS_BEFORE = Pattern.compile("[\\p{L}\\p{M}][\\p{L}\\p{M} .]*$");
    private static final Pattern WORDS_AFTER = Pattern.compile("^ ?[\\p{L}\\p{M}][\\p{L}\\p{M} .']*?(?= ?(GMT|UTC|$))");
    private static final String LANGUAGES =
            "en en-IN es es-MX pt pt-PT de fr it nl sv da fi pl tr el ru id ms vi th hi bn ar fa he zh zh-TW ja ko";

    /** Spellings of older phones, which the locale data no longer has. */
    private static final Map<String, Integer> OLD_WORDS = Map.of("vorm", 0x000fff, "nachm", 0xfff000);

    /** For each word, a bit for each hour of the day that it covers. */
    private static final class Hours {
        static final Map<String, Integer> BY_WORD = new HashMap<>(OLD_WORDS);

        static {
            for (String language : LANGUAGES.split(" ", -1)) {
                for (String pattern : List.of("a", "B", "BBBB")) {
                    DateTimeFormatter period = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
                    for (int minute = 0; minute < 24 * 60; minute += 30) {
                        String word = key(period.format(LocalTime.MIDNIGHT.plusMinutes(minute)));
                        BY_WORD.merge(word, 1 << (minute / 60), (a, b) -> a | b);
                    }
                }
            }
        }
    }

    private DayPeriods() {}

    /** The text with a 24-hour clock and without the word; the text itself if it has no word that fits its hour. */
    static String to24Hours(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return text;
        }
        String before = text.substring(0, clock.start());
        String after = text.substring(clock.end());
        int written = Integer.parseInt(clock.group(1));
        Matcher word = WORDS_AFTER.matcher(after);
        int hour = word.find() ? hourOfDay(written, word.group()) : -1;
        if (hour >= 0) {
            return before + hour + clock.group(2) + after.substring(word.end());
        }
        word = WORDS_BEFORE.matcher(before);
        hour = word.find() ? hourOfDay(written, word.group().replaceFirst("^[日일]", "")) : -1;
        return hour < 0 ? text : before.substring(0, word.start()) + " " + hour + clock.group(2) + after;
    }

    /** The hour that lies in the word's period or, as periods differ between sources, clearly nearer to it; or -1. */
    private static int hourOfDay(int written, String word) {
        int hours = written > 12 ? 0 : Hours.BY_WORD.getOrDefault(key(word), 0);
        for (int widened = 0; widened < 3; widened++) {
            boolean morning = (hours >> (written % 12) & 1) == 1;
            boolean evening = (hours >> (written % 12 + 12) & 1) == 1;
            if (morning || evening) {
                return morning == evening ? -1 : written % 12 + (evening ? 12 : 0);
            }
            hours |= (hours << 1 | hours >> 23 | hours >> 1 | hours << 23) & 0xffffff;
        }
        return -1;
    }

    private static String key(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{M}]", "");
    }
}
