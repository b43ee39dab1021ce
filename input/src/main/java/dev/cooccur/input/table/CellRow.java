package dev.cooccur.input.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One record of a table, before it is known whether it is a title, the header or a row. */
public record CellRow(long line, List<String> values, boolean tooLong) {
    /** Starts a colour code, which is removed whole later. */
    private static final char ESCAPE = 0x1b;

    /** The records of a table, from the first. */
    interface Source extends Closeable {
        @Nullable
        CellRow next() throws IOException;

        /** What the user should know about the records so far. */
        default List<String> notes() {
            return List.of();
        }

        /** The record with the escapes of its format undone. */
        default CellRow decode(CellRow cells) {
            return cells;
        }

        @Override
        default void close() throws IOException {}
    }

    static CellRow of(long line, List<String> values) {
        return new CellRow(line, values.stream().map(CellRow::trim).toList(), false);
    }

    /** The number of cells up to the last that is not empty. */
    int usedWidth() {
        int width = values.size();
        while (width > 0 && values.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    List<String> usedValues() {
        return values.subList(0, usedWidth());
    }

    CellRow withWidth(int width) {
        return of(
                line,
                IntStream.range(0, width)
                        .mapToObj(i -> i < values.size() ? values.get(i) : "")
                        .toList());
    }

    long filled() {
        return values.stream().filter(value -> !value.isEmpty()).count();
    }

    /** Also removes what only looks like nothing: no-break and zero-width spaces, and the marks of joined files. */
    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isInvisible(cell.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isInvisible(char c) {
        return (c <= ' ' && c != ESCAPE) || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }
}
