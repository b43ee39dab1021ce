package dev.cooccur.input;

import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Mapping;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.DateOrder;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.DateSurvey;
import dev.cooccur.input.time.WrittenTime;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Settles the order of day and month when the first date needs it, by reading on or by reading the input twice. */
final class DateOrderFinder {
    private final Source source;
    private final LookAhead rows;
    private final Mapping mapping;
    private final ReadOptions options;
    private @Nullable DateOrder order;
    private boolean surveyed;

    DateOrderFinder(Source source, LookAhead rows, Mapping mapping) {
        this.source = source;
        this.rows = rows;
        this.mapping = mapping;
        this.options = source.input().options();
        this.order = options.dateOrder();
        this.surveyed = order != null;
    }

    /** The order so far: null until a date needs one, and if it stays unclear. */
    @Nullable
    DateOrder order() {
        return order;
    }

    /**
     * Surveys the dates if this row calls for it. An unclear order refuses the input, unless it is {@code tooLate}
     * because documents have been given; then each date with two meanings is rejected.
     */
    void consider(Row row, Columns columns, boolean tooLate) throws IOException {
        if (surveyed || !needsSurvey(row, columns)) {
            return;
        }
        surveyed = true;
        DateSurvey survey = new DateSurvey(options, source.rows().isChronological());
        try {
            Input again = source.reopen();
            if (again != null) {
                surveyAll(again, survey);
            } else {
                surveyAhead(row, survey);
            }
            order = survey.conclude();
        } catch (DateSurvey.UnclearOrderException e) {
            if (!tooLate) {
                throw e;
            }
        }
    }

    /** A table in a file is always surveyed, since any of its rows may be the first with such a date. */
    private boolean needsSurvey(Row row, Columns columns) {
        boolean tableInFile = source.input().origin().reopener() != null
                && source.rows().headings() != null
                && source.rows().preset() == null;
        return !columns.time().parts().isEmpty() && (tableInFile || WrittenTime.mayNeedOrder(columns.timeOf(row)));
    }

    private void surveyAll(Input input, DateSurvey survey) throws IOException {
        try (input;
                RowReader again = source.format().open(input)) {
            for (Row row = nextIfIntact(again); row != null; row = nextIfIntact(again)) {
                addTo(survey, row);
            }
        }
    }

    /** The rows before any damage should load, and the damage is reported when the reading gets there. */
    private static @Nullable Row nextIfIntact(RowReader reader) throws IOException {
        try {
            return reader.next();
        } catch (UnreadableInputException damage) {
            return null;
        }
    }

    /**
     * A request ends, so it is worth reading on for dates that disagree. A pipe may not end, and a live log would take
     * days to reach a date that settles the order.
     */
    private void surveyAhead(Row current, DateSurvey survey) throws IOException {
        addTo(survey, current);
        for (Row row : rows.held()) {
            addTo(survey, row);
        }
        while (options.request()
                || !(survey.isSettled()
                        || (source.rows().isChronological() && !source.input().hasMoreSoon()))) {
            Row row = rows.holdNext();
            if (row == null) {
                return;
            }
            addTo(survey, row);
        }
    }

    private void addTo(DateSurvey survey, Row row) throws IOException {
        try {
            if (row.fault() == null) {
                survey.add(row.line(), mapping.columnsOf(row).timeOf(row));
            }
        } catch (InvalidDocumentException e) {
            // The row is rejected for this when its turn comes.
        }
    }
}
