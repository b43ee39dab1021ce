package dev.cooccur.input.columns;

import dev.cooccur.input.time.WrittenTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the columns to slice by when no option names any: those with few values, such as a rating or a status. */
final class FieldGuess {
    /** More would crowd every document with terms that nobody asked for. */
    private static final int MAX_FIELDS = 12;

    /** From so many rows on, the values show whether a column is a category. */
    private static final int ROWS_TO_JUDGE = 20;

    private static final int MAX_VALUES = 50;
    private static final double MAX_WORDS = 8;
    private static final Pattern MEASUREMENT = Pattern.compile("-?\\d+\\.\\d{3,}|https?://.*|[\\[{].*", Pattern.DOTALL);

    private FieldGuess() {}

    /** The fields among the {@code free} columns, with their names. Those with a usual name have precedence. */
    static Map<ColumnSample, String> best(Sample sample, List<ColumnSample> free, boolean own) {
        Map<ColumnSample, String> fields = new LinkedHashMap<>();
        if (!sample.showsValues() || (own && sample.rows() < ROWS_TO_JUDGE)) {
            return fields;
        }
        List<ColumnSample> chosen = free.stream()
                .filter(column -> !nameOf(sample, column).isEmpty() && isCategory(sample, column))
                .sorted(Comparator.comparing(column -> !ColumnNames.isField(nameOf(sample, column))))
                .limit(MAX_FIELDS)
                .toList();
        for (ColumnSample column : free.stream().filter(chosen::contains).toList()) {
            String name = nameOf(sample, column);
            // Two questions may start with the same words.
            fields.put(
                    column,
                    fields.containsValue(name) && ColumnNames.isQuestion(column.name())
                            ? name + "_" + (sample.columns().indexOf(column) + 1)
                            : name);
        }
        return fields;
    }

    private static String nameOf(Sample sample, ColumnSample column) {
        String name =
                sample.isTable() ? column.name() : column.localName().replaceFirst("\\.(name|display_value)$", "");
        boolean deep = !sample.isTable()
                && (name.startsWith("_") || name.chars().filter(c -> c == '.').count() > 1);
        return deep ? "" : ColumnNames.asShortField((sample.hasHeader() ? "" : "column") + name);
    }

    private static boolean isCategory(Sample sample, ColumnSample column) {
        int values = column.values().size();
        int distinct = column.distinct();
        boolean few = ColumnNames.isField(nameOf(sample, column))
                ? values > 0 && (values < ROWS_TO_JUDGE || column.isRepetitive())
                : sample.rows() >= ROWS_TO_JUDGE
                        && column.filled() >= 0.1
                        && !ColumnNames.isCount(column.name())
                        && distinct > 1
                        && distinct <= MAX_VALUES
                        && distinct * 3 <= values;
        return few
                && column.words() <= MAX_WORDS
                && !column.mostly(MEASUREMENT.asMatchPredicate())
                && !column.mostly(WrittenTime::isClock)
                && (!column.holdsTimes() || ColumnNames.isField(column.localName()));
    }
}
