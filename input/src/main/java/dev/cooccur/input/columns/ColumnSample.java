package dev.cooccur.input.columns;

import dev.cooccur.input.time.WrittenTime;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one column in the first rows, and what they look like. */
final class ColumnSample {
    /** Enough to tell what most of the values are, however costly the test. */
    private static final int TESTED_VALUES = 64;

    /** The start of a value tells prose from anything else. */
    private static final int TESTED_CHARACTERS = 400;

    private static final Pattern NOT_WORDS = Pattern.compile(
            "(?i)[^\\p{L}\\d]*\\d\\P{L}*|\\d+ (minute|hour|day|week|month|year)s?|true|false|https?://\\S+|[^\\s@]+@[^\\s@]+\\.\\w+|[0-9a-f-]{16,}");
    private static final Pattern DATA_STRUCTURE =
            Pattern.compile("\\[?\\s*\\{\\s*[\"'][^\"']*[\"']\\s*:|\\[\\s*(u?[\"'][^\"']*[\"']\\s*[,\\]]|])|<\\?xml");
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern UNSPACED_LETTER = Pattern.compile(
            "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}]");

    private final Heading heading;
    private final String localName;
    private final List<String> cells;
    private final List<String> values;
    private final boolean repeated;
    private double words = -1;
    private @Nullable Boolean times;

    /**
     * @param localName the name without the key of the object that wraps each document
     * @param cells each row's first value, or the empty string
     * @param repeated whether some row has several values
     */
    ColumnSample(Heading heading, String localName, List<String> cells, boolean repeated) {
        this.heading = heading;
        this.localName = localName;
        this.cells = cells;
        this.values = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        this.repeated = repeated;
    }

    Heading heading() {
        return heading;
    }

    String name() {
        return heading.name();
    }

    String localName() {
        return localName;
    }

    List<String> cells() {
        return cells;
    }

    /** The cells that are not empty. */
    List<String> values() {
        return values;
    }

    boolean isRepeated() {
        return repeated;
    }

    int distinct() {
        return new HashSet<>(values).size();
    }

    /** The share of the rows that have a value. */
    double filled() {
        return cells.isEmpty() ? 0 : (double) values.size() / cells.size();
    }

    /** The share of the values that pass; 0 if there are none. */
    double share(Predicate<String> test) {
        return tested().mapToInt(value -> test.test(value) ? 1 : 0).average().orElse(0);
    }

    boolean mostly(Predicate<String> test) {
        return share(test) > 0.5;
    }

    boolean holdsTimes() {
        if (times == null) {
            times = mostly(WrittenTime::isTime);
        }
        return times;
    }

    /** Numbers, times, flags, links or serialised structures: values that nobody wrote as words. */
    boolean holdsData() {
        return holdsTimes() || mostly(ColumnSample::isData);
    }

    /** Whether more than a stray value is words, even if many answers are just a number. */
    boolean holdsSomeWords() {
        return !holdsTimes() && share(ColumnSample::isData) < 0.9;
    }

    private static boolean isData(String value) {
        return NOT_WORDS.matcher(value).matches()
                || DATA_STRUCTURE.matcher(value).lookingAt();
    }

    /** Whether most values occur several times, as those of a status do. */
    boolean isRepetitive() {
        return !values.isEmpty() && distinct() * 2 <= values.size();
    }

    /** The mean number of words, where two letters of a script without spaces count as one. */
    double words() {
        if (words < 0) {
            words = tested().mapToDouble(value -> SPACE.splitAsStream(value).count()
                            + UNSPACED_LETTER.matcher(value).results().count() / 2.0)
                    .average()
                    .orElse(0);
        }
        return words;
    }

    /** Whether the values are phrases or sentences, and not names, addresses or lists of them. */
    boolean holdsPhrases() {
        return words() >= 1.5 && !holdsData() && !mostly(ColumnSample::isNameOrList);
    }

    private static boolean isNameOrList(String value) {
        List<String> words = SPACE.splitAsStream(value).toList();
        long small = words.stream()
                .filter(word -> !word.isEmpty() && Character.isLetter(word.codePointAt(0)))
                .filter(word -> !Character.isUpperCase(word.codePointAt(0)))
                .count();
        long items = value.chars().filter(c -> c == ';' || c == '|').count();
        long commas = value.chars().filter(c -> c == ',').count();
        boolean capitalised = small * 5 < words.size();
        return (items > 1 && items * 4 >= words.size())
                || (capitalised && (words.size() < 6 || (commas + items) * 5 >= words.size()));
    }

    private Stream<String> tested() {
        int count = Math.min(values.size(), TESTED_VALUES);
        return IntStream.range(0, count)
                .mapToObj(i -> values.get((int) ((long) i * values.size() / count)))
                .map(value -> value.substring(0, Math.min(value.length(), TESTED_CHARACTERS)));
    }
}
