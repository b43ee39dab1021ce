package dev.cooccur.input.time;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of months in many languages. Locale data loads only when such a word turns up. */
final class MonthNames {
    /** Where two languages share an abbreviation, the earlier wins. */
    private static final List<String> LANGUAGES = List.of(
            "en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "ro", "hu", "tr", "id", "el",
            "ru", "uk");

    private static final Map<String, Month> ENGLISH = new HashMap<>(Map.of("sept", Month.SEPTEMBER));

    static {
        for (Month month : Month.values()) {
            String name = month.name().toLowerCase(Locale.ROOT);
            ENGLISH.put(name, month);
            ENGLISH.put(name.substring(0, 3), month);
        }
    }

    private static final class Translated {
        static final Map<String, Month> BY_NAME = new HashMap<>(Map.of("mrz", Month.MARCH));

        static {
            for (String language : LANGUAGES) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(
                            TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        BY_NAME.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month);
                    }
                }
            }
        }
    }

    private MonthNames() {}

    /** The month of a name in lower case, or null. */
    static @Nullable Month find(String name) {
        Month month = ENGLISH.get(name);
        return month != null ? month : Translated.BY_NAME.get(name);
    }
}
