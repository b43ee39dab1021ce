package dev.cooccur.input.columns;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the id when no option names it. A wrong id replaces other documents, so the values must bear the name out. */
final class IdGuess {
    /** A list of keywords, or a phrase. */
    private static final Pattern NO_ID = Pattern.compile("(?s).*; .*|\\D+ \\D+ \\D+");

    /** Every file numbers its rows from 1, but a long number or a code is given out once. */
    private static final Pattern CODE = Pattern.compile("\\d{6,}|(?=.*\\d)(?=.*\\p{L})\\S{3,}|\\p{L}{12,}");

    private IdGuess() {}

    /** A column called {@code id} or the like, or null. */
    static @Nullable ColumnSample usual(Sample sample) {
        return sample.ranked(column -> ColumnNames.idRank(column.name())).stream()
                .filter(column -> !sample.isTable() || !column.mostly(NO_ID.asMatchPredicate()))
                .findFirst()
                .orElse(null);
    }

    /** A column such as {@code Issue key} that has a different code in every row, or null. */
    static @Nullable ColumnSample key(Sample sample) {
        return sample.where(column -> !sample.isNested(column) || column.name().equals("_id.$oid")).stream()
                .filter(column -> ColumnNames.isKey(column.localName()) || ColumnNames.idRank(column.localName()) >= 0)
                .filter(column -> column.filled() == 1 && !column.isRepeated() && column.distinct() == sample.rows())
                .filter(column -> column.share(CODE.asMatchPredicate()) > 0.9)
                .findFirst()
                .orElse(null);
    }
}
