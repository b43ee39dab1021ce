package dev.cooccur.input.columns;

import dev.cooccur.index.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table, or a JSON object with its nested keys flattened into paths, before anything is known about what
 * its columns mean.
 *
 * @param values for each name, none (a JSON null), one, or several (a JSON array)
 * @param timeIsNumber whether the key "time" holds a JSON number rather than a string
 * @param fault why the row could not be read, in which case it has no columns
 */
public record Row(
        long line,
        List<String> names,
        List<List<String>> values,
        boolean timeIsNumber,
        @Nullable String fault) {
    public Row(long line, List<String> names, List<List<String>> values) {
        this(line, names, values, false, null);
    }

    public static Row broken(long line, String fault) {
        return new Row(line, List.of(), List.of(), false, fault);
    }

    public static Row tooLong(long line) {
        return broken(line, "the row is longer than the limit of " + (Limits.MAX_ROW_BYTES >> 20) + " MiB");
    }

    /** The column's first value without surrounding space, or the empty string. */
    public String first(int column) {
        List<String> cell = values.get(column);
        return cell.isEmpty() ? "" : cell.get(0).strip();
    }

    /** Roughly the bytes of heap that the row takes. */
    public long weight() {
        long weight = 100;
        for (List<String> cell : values) {
            weight += 80;
            for (String value : cell) {
                weight += 50 + 2L * value.length();
            }
        }
        return weight;
    }
}
