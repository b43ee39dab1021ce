package dev.cooccur.input.columns;

import dev.cooccur.index.Limits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table, or a JSON object with its nested keys flattened into paths, before anything is known about what
 * its columns mean.
 *
 * @param values for each name, none (a JSON null), one, or several (a JSON array)
 * @param timeIsNumber whether the key "time" holds a JSON number rather than a string
 * @param fault why the row could not be read, in which case it has no columns
 * @param original the row as the input has it, if its format has decoded or divided its values since
 */
public record Row(
        long line,
        List<String> names,
        List<List<String>> values,
        boolean timeIsNumber,
        @Nullable String fault,
        @Nullable Row original) {
    public Row(long line, List<String> names, List<List<String>> values) {
        this(line, names, values, false, null, null);
    }

    /** A row with one value in each column. */
    public static Row of(long line, List<String> names, String... values) {
        return new Row(line, names, Arrays.stream(values).map(List::of).toList());
    }

    public static Row broken(long line, String fault) {
        return new Row(line, List.of(), List.of(), false, fault, null);
    }

    public static Row tooLong(long line) {
        return broken(line, "the row is longer than the limit of " + (Limits.MAX_ROW_BYTES >> 20) + " MiB");
    }

    /** This row with other columns. Its id is still derived from the original, so a better reading keeps the id. */
    public Row rewritten(List<String> newNames, List<List<String>> newValues) {
        return new Row(line, newNames, newValues, timeIsNumber, null, asWritten());
    }

    public Row asWritten() {
        return original == null ? this : original;
    }

    /** The column's first value without surrounding space, or the empty string. */
    public String first(int column) {
        List<String> cell = values.get(column);
        return cell.isEmpty() ? "" : cell.get(0).strip();
    }

    /** Roughly the bytes of heap that the row takes. */
    public long weight() {
        long weight = 100 + (original == null ? 0 : original.weight());
        for (List<String> cell : values) {
            weight += 80;
            for (String value : cell) {
                weight += 50 + 2L * value.length();
            }
        }
        return weight;
    }
}
