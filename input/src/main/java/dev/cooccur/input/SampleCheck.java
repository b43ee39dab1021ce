package dev.cooccur.input;

import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Mapping;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.columns.RowMapper;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.input.time.WrittenTime;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Refuses an input most of whose first rows would be rejected because of a guess, before the few others are loaded. */
final class SampleCheck {
    /** The rejections of a shorter input fit on a screen, and say more than a refusal. */
    private static final int ROWS_TO_JUDGE = 10;

    private SampleCheck() {}

    static void check(List<Row> sample, Mapping mapping, ReadOptions options) throws UnreadableInputException {
        if (sample.size() < ROWS_TO_JUDGE) {
            return;
        }
        if (options.format() == null && options.delimiter() == null) {
            refuseIfMost(
                    sample,
                    Row::fault,
                    "format",
                    "If the format was mistaken, say " + options.spell("format", "FORMAT") + " or "
                            + options.spell("delimiter", "MARK") + "; either also loads the rows that can be read");
        }
        if (options.time().isEmpty() && options.dateOrder() == null) {
            RowMapper mapper = new RowMapper(options);
            refuseIfMost(
                    sample,
                    row -> timeFault(row, mapping, mapper),
                    "time",
                    "Choose another column with " + options.spell("time", "COLUMN") + ", or "
                            + options.spell("time", ReadOptions.NONE)
                            + " for the time of arrival; naming this column loads the rows that have a time");
        }
    }

    private static void refuseIfMost(
            List<Row> sample, Function<Row, @Nullable String> faultOf, String option, String advice)
            throws UnreadableInputException {
        List<Row> bad =
                sample.stream().filter(row -> faultOf.apply(row) != null).toList();
        if (bad.size() * 2 > sample.size()) {
            throw new UnreadableInputException(
                            bad.size() + " of the first " + sample.size() + " rows would be rejected, as on line "
                                    + bad.get(0).line() + ": " + faultOf.apply(bad.get(0)) + ". " + advice)
                    .settledBy(option);
        }
    }

    private static @Nullable String timeFault(Row row, Mapping mapping, RowMapper mapper) {
        Columns columns;
        try {
            columns = row.fault() == null ? mapping.columnsOf(row) : null;
        } catch (InvalidDocumentException otherFault) {
            return null;
        }
        try {
            if (columns != null && mapper.text(row, columns) != null) {
                mapper.time(row, columns, null);
            }
            return null;
        } catch (InvalidDocumentException e) {
            return e.getCause() instanceof WrittenTime.AmbiguousDateException ? null : e.getMessage();
        }
    }
}
