package dev.cooccur.mining.stories;

import dev.cooccur.index.Terms;
import java.text.DateFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part that a term may play in a story, judged by its spelling alone. */
enum TermKind {
    /** A story may rest on it. */
    WORD,
    /** A field's value, which can narrow a word down but says nothing alone. */
    FIELD,
    /** A date, a bare number, a handle or a machine's identifier. These burst all the time, and name no event. */
    INCIDENTAL;

    private static final String LANGUAGES = "en de fr es it pt nl da sv nb fi pl cs hu ro tr ru uk el id ar hi";
    private static final Set<String> CALENDAR_NAMES = calendarNames();

    /** Digits with an ending or a unit of time, such as 21st, 10am, q3, 2024-03-14t09 and 3月. */
    private static final Pattern NUMBER =
            Pattern.compile("[qh][1-4]|fy\\d+|\\d[\\d\\p{Punct}tz]*+(st|nd|rd|th|[ap]\\.?m\\.?|m?s|[年月日時时分년월일])?");

    private static final Pattern IDENTIFIER = Pattern.compile("(?=(?:.*\\d){2})(?:.*[^a-z])?[a-z]?[0-9a-f]{8}.*");

    static TermKind of(String term) {
        if (Terms.isField(term)) {
            String value = Terms.display(term);
            return isIncidental(value.substring(value.indexOf(':') + 1)) ? INCIDENTAL : FIELD;
        }
        boolean incidental = term.indexOf(' ') < 0
                ? isIncidental(term)
                : Arrays.stream(term.split(" ")).allMatch(TermKind::isIncidental);
        return incidental ? INCIDENTAL : WORD;
    }

    private static boolean isIncidental(String word) {
        if (word.startsWith("@")
                || CALENDAR_NAMES.contains(word)
                || word.codePoints().noneMatch(Character::isLetter)) {
            return true;
        }
        return word.chars().anyMatch(Character::isDigit)
                && (NUMBER.matcher(word).matches() || IDENTIFIER.matcher(word).matches());
    }

    /** Months and weekdays from the JDK. Only English gives abbreviations: those of others are words in English. */
    private static Set<String> calendarNames() {
        Stream<String[]> full = Arrays.stream(LANGUAGES.split(" "))
                .map(language -> DateFormatSymbols.getInstance(Locale.forLanguageTag(language)))
                .flatMap(names -> Stream.of(names.getMonths(), names.getWeekdays()));
        DateFormatSymbols english = DateFormatSymbols.getInstance(Locale.US);
        Stream<String[]> abbreviated =
                Stream.of(english.getShortMonths(), english.getShortWeekdays(), new String[] {"sept"});
        return Stream.concat(full, abbreviated)
                .flatMap(Arrays::stream)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toUnmodifiableSet());
    }
}
