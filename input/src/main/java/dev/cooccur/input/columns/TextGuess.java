package dev.cooccur.input.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the text when no option names it: the columns whose names suggest text, and those that hold prose. */
final class TextGuess {
    private static final Pattern SALUTATION = Pattern.compile("(?i)(mr|mrs|ms|miss|mx|dr|prof|herr|frau|mme)\\.?");

    /** The mean length from which a column of phrases is prose, whatever it is called. */
    private static final double PROSE_WORDS = 4;

    /** A title is prose even beside a text many times as long. */
    private static final double TITLE_WORDS = 6;

    /** With fewer values, a title such as "1984" could make its column look like numbers. */
    private static final int VALUES_TO_JUDGE = 3;

    private final Sample sample;
    private final List<ColumnSample> free;
    private final boolean hasOtherContent;

    /**
     * @param free the columns that no option has taken
     * @param hasOtherContent whether options name fields or terms, so that the rows need no text
     */
    TextGuess(Sample sample, List<ColumnSample> free, boolean hasOtherContent) {
        this.sample = sample;
        this.free = free;
        this.hasOtherContent = hasOtherContent;
    }

    /** The columns of the text in their order; none if the sample does not show which they are. */
    List<ColumnSample> best() {
        boolean ownForm = !sample.isTable() && sample.names().stream().anyMatch(Columns::isOwnContent);
        if (ownForm || !sample.showsValues()) {
            return free.stream()
                    .filter(column -> isNamedAsText(column, ownForm))
                    .toList();
        }
        List<ColumnSample> named = free.stream()
                .filter(column -> !sample.isNested(column) && ColumnNames.suggestsText(column.localName()))
                .toList();
        List<ColumnSample> text =
                withoutSideTexts(named.stream().filter(TextGuess::holdsWords).toList());
        double longest = text.stream().mapToDouble(ColumnSample::words).max().orElse(0);
        Set<ColumnSample> chosen = new HashSet<>(text);
        // A product's name or an address has several words too, but far fewer than the text beside it.
        double longestOfAll = free.stream()
                .filter(column -> !sample.isNested(column) && column.holdsPhrases() && !column.isRepetitive())
                .mapToDouble(ColumnSample::words)
                .max()
                .orElse(0);
        free.stream()
                .filter(column -> !named.contains(column)
                        && isProse(column, longest > 0 ? longest : Math.min(TITLE_WORDS, longestOfAll / 3)))
                .forEach(chosen::add);
        if (longest == 0 && chosen.size() == text.size()) {
            chosen.addAll(lastResort(named));
        }
        return free.stream().filter(chosen::contains).toList();
    }

    /** By the name alone, but for a number that counts comments beside the text itself. */
    private boolean isNamedAsText(ColumnSample column, boolean ownForm) {
        String name = column.localName();
        if (ColumnNames.isText(name)) {
            return name.equals("text") || !sample.showsValues() || holdsWords(column);
        }
        return !ownForm && !sample.isNested(column) && ColumnNames.endsLikeText(name) && !column.mostly(Sample::isData);
    }

    /** Beside a title, "comments" is often their number. Beside a complaint, "title" is often "Mr". */
    private static boolean holdsWords(ColumnSample column) {
        boolean title = ColumnNames.key(column.localName()).equals("title");
        return !column.mostly(SALUTATION.asMatchPredicate())
                && (column.holdsSomeWords() || (title && column.values().size() < VALUES_TO_JUDGE));
    }

    /** Leaves out what describes the row's project or source, or is a mere category, if the row has a text of its own. */
    private static List<ColumnSample> withoutSideTexts(List<ColumnSample> named) {
        List<ColumnSample> own =
                named.stream().filter(column -> !isSideText(column)).toList();
        return own.stream().anyMatch(column -> !column.values().isEmpty()) ? own : named;
    }

    private static boolean isSideText(ColumnSample column) {
        double repeats = (double) column.values().size() / Math.max(1, column.distinct());
        return ColumnNames.isText(column.localName())
                ? repeats >= 20 && column.words() < 2
                : repeats >= 5 || ColumnNames.describesSomethingElse(column.localName());
    }

    /** An answer to a survey's question counts however short. Other prose must outweigh the columns named as text. */
    private boolean isProse(ColumnSample column, double leastWords) {
        if (sample.isNested(column) || column.isRepeated() || !column.holdsPhrases()) {
            return false;
        }
        Heading heading = column.heading();
        if (heading.answer() != Heading.Answer.UNKNOWN) {
            return heading.answer() == Heading.Answer.FREE_TEXT;
        }
        if (ColumnNames.isQuestion(heading.name()) || ColumnNames.isQuestion(heading.question())) {
            return !column.isRepetitive() && column.words() >= 2 && !isMultipleChoice(column);
        }
        return !column.isRepetitive() && column.words() >= Math.max(PROSE_WORDS, leastWords);
    }

    /** Ticked boxes come as one cell, such as "Too slow, Too dear": many combinations of few items. */
    private static boolean isMultipleChoice(ColumnSample column) {
        List<String> items = column.values().stream()
                .flatMap(value -> Arrays.stream(value.split("[;,] ?")))
                .toList();
        return new HashSet<>(items).size() * 3 <= items.size();
    }

    /** Short or repetitive text, if just one column can be it or one is far longer than the others. */
    private List<ColumnSample> lastResort(List<ColumnSample> named) {
        List<ColumnSample> worded = free.stream()
                .filter(column -> !sample.isNested(column) && !column.isRepeated())
                .filter(column -> !column.values().isEmpty() && !column.holdsData())
                .sorted(Comparator.comparingDouble(ColumnSample::words).reversed())
                .toList();
        if (worded.size() == 1
                && (!sample.hasHeader() || worded.get(0).heading().answer() == Heading.Answer.FREE_TEXT)) {
            return worded;
        }
        List<ColumnSample> phrases =
                worded.stream().filter(ColumnSample::holdsPhrases).toList();
        boolean clear = phrases.size() == 1
                || (phrases.size() > 1
                        && phrases.get(0).words() >= 2 * phrases.get(1).words());
        if (clear && !hasOtherContent) {
            return phrases.subList(0, 1);
        }
        return named.stream()
                .filter(column -> column.values().size() < VALUES_TO_JUDGE)
                .toList();
    }
}
