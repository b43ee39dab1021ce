package dev.cooccur.input.time;

import dev.cooccur.index.Times;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A year or a month without a day, as bibliographies give them. It stands for its first instant. */
public final class PartialDate {
    private static final String YEAR = "(?<year>(?:1[5-9]|20)\\d\\d)";

    /** A month, a span such as Jun-Jul, or a season. */
    private static final String PERIOD = "(?<month>\\p{L}+)\\.?(?:[-/]\\p{L}+\\.?)?";

    private static final Pattern SEASON = Pattern.compile("spr(ing)?|sum(mer)?|fall?|aut(umn)?|win(ter)?");
    private static final List<Pattern> SPELLINGS = Stream.of(
                    YEAR + "(?:\\.0|[-/年] ?(?<month>\\d\\d?)[/月]?|年|/*)",
                    YEAR + "[ -]" + PERIOD,
                    PERIOD + ",?[ -]" + YEAR,
                    "(?<month>\\d\\d?)/" + YEAR)
            .map(Pattern::compile)
            .toList();

    private PartialDate() {}

    /** The first day of the year or month, or null if the text is neither. A season counts as its year. */
    public static @Nullable LocalDate parse(String text) {
        for (Pattern spelling : text.length() > WrittenTime.MAX_CHARACTERS ? List.<Pattern>of() : SPELLINGS) {
            Matcher parts = spelling.matcher(text);
            if (parts.matches()) {
                int month = monthNumber(parts.group("month"));
                return month < 1 || month > 12 ? null : LocalDate.of(Integer.parseInt(parts.group("year")), month, 1);
            }
        }
        return null;
    }

    private static int monthNumber(@Nullable String written) {
        if (written == null || SEASON.matcher(written.toLowerCase(Locale.ROOT)).matches()) {
            return 1;
        }
        if (Times.isNumber(written)) {
            return Integer.parseInt(written);
        }
        Month month = MonthNames.find(written.toLowerCase(Locale.ROOT));
        return month == null ? 0 : month.getValue();
    }
}
