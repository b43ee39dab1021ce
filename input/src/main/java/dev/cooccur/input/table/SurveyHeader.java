package dev.cooccur.input.table;

import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Sample;
import dev.cooccur.input.time.Zones;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that survey programs put below a table's header. Qualtrics adds the questions' wording, and then a row of
 * JSON about each column. SurveyMonkey adds the parts of each question, under a header that names it only once.
 */
final class SurveyHeader {
    private static final Pattern IMPORT_ID = Pattern.compile("\\{[\"']ImportId[\"']: ?[\"']([^\"']*)");
    private static final Pattern TIME_ZONE = Pattern.compile("\"timeZone\": ?\"([^\"]+)");
    private static final Pattern QUESTION_CODE = Pattern.compile("(?i)[QV]\\d+([._][\\w.]*)?");
    private static final Pattern OWN_WORDS = Pattern.compile("(?i)open-ended response|.*please specify.*|comments?");

    private SurveyHeader() {}

    /** The headings with what {@code row} adds to them, or null if it is the first row of data. */
    static @Nullable List<Heading> extend(List<Heading> headings, CellRow row) {
        List<String> names = headings.stream().map(Heading::name).toList();
        List<String> cells = row.withWidth(names.size()).values();
        BiFunction<Integer, String, Heading> extension;
        if (cells.stream().filter(cell -> IMPORT_ID.matcher(cell).lookingAt()).count() * 2 > row.filled()) {
            extension = (i, cell) -> withImportId(headings.get(i), cell);
        } else if (holdsQuestions(names, cells)) {
            extension = (i, cell) -> withQuestion(names, i, cell);
        } else if (holdsParts(names, cells)) {
            extension = (i, cell) -> withPart(names, i, cell);
        } else {
            return null;
        }
        return IntStream.range(0, names.size())
                .mapToObj(i -> extension.apply(i, cells.get(i)))
                .toList();
    }

    /** Words under every heading of a date, one of which repeats it; or questions under codes such as Q1. */
    private static boolean holdsQuestions(List<String> names, List<String> cells) {
        if (cells.equals(names) || cells.stream().anyMatch(Sample::isData)) {
            return false;
        }
        int repeated = 0;
        int codes = 0;
        int questions = 0;
        for (int i = 0; i < names.size(); i++) {
            String key = ColumnNames.key(cells.get(i));
            repeated += !key.isEmpty() && key.equals(ColumnNames.key(names.get(i))) && isDate(names.get(i)) ? 1 : 0;
            if (QUESTION_CODE.matcher(names.get(i)).matches()) {
                codes++;
                questions += cells.get(i).contains("?") || key.equals("responseid") ? 1 : 0;
            }
        }
        boolean datesBelow =
                names.stream().anyMatch(SurveyHeader::isDate) || names.get(0).equals("V1");
        return repeated > 0
                || (questions > 0 && (datesBelow || questions * 2 > codes))
                || (names.get(0).equals("StartDate") && !cells.get(0).isEmpty());
    }

    /** Nothing under the respondent's id and dates, and something under the questions. */
    private static boolean holdsParts(List<String> names, List<String> cells) {
        boolean unnamedPart = IntStream.range(1, names.size())
                .anyMatch(i -> names.get(i).isEmpty() && !cells.get(i).isEmpty());
        return cells.get(0).isEmpty()
                && !names.get(0).isEmpty()
                && IntStream.range(0, names.size())
                        .allMatch(i -> !isDate(names.get(i))
                                || cells.get(i).isEmpty()
                                || cells.get(i).equals("Response"))
                && (unnamedPart || cells.contains("Response") || cells.contains("Open-Ended Response"));
    }

    private static boolean isDate(String name) {
        return ColumnNames.timeRank(name) >= 0 || ColumnNames.key(name).matches("(start|end|recorded)(date|time)");
    }

    private static Heading withImportId(Heading heading, String cell) {
        Matcher id = IMPORT_ID.matcher(cell);
        Matcher zone = TIME_ZONE.matcher(cell);
        Heading.Answer answer = Heading.Answer.UNKNOWN;
        if (id.lookingAt() && id.group(1).contains("QID")) {
            // The boxes of a form are numbered like choices, so only their values can tell.
            answer = id.group(1).endsWith("TEXT")
                    ? Heading.Answer.FREE_TEXT
                    : id.group(1).matches("QID\\d+") ? Heading.Answer.CHOICE : answer;
        }
        return new Heading(heading.name(), heading.question(), answer, zone.find() ? Zones.parse(zone.group(1)) : null);
    }

    /** Older exports call their first columns V1 to V10, and name them only in this row. */
    private static Heading withQuestion(List<String> names, int column, String cell) {
        boolean unnamed = names.get(0).equals("V1") && names.get(column).matches("V\\d+");
        return new Heading(
                unnamed ? cell : names.get(column), unnamed ? names.get(column) : cell, Heading.Answer.UNKNOWN, null);
    }

    private static Heading withPart(List<String> names, int column, String part) {
        int asked = column;
        while (asked > 0 && names.get(asked).isEmpty()) {
            asked--;
        }
        boolean whole = part.isEmpty() || part.equals("Response") || part.equals("Open-Ended Response");
        String question = whole ? names.get(asked) : names.get(asked) + " - " + part;
        Heading.Answer answer = OWN_WORDS.matcher(part).matches()
                ? Heading.Answer.FREE_TEXT
                : part.equals("Response") ? Heading.Answer.CHOICE : Heading.Answer.UNKNOWN;
        return new Heading(names.get(column).isEmpty() ? question : names.get(column), question, answer, null);
    }
}
