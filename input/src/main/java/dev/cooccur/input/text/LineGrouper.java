package dev.cooccur.input.text;

import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.table.CellRow;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Groups lines into entries, as logs and chats need: a line that starts with a time begins an entry, and the lines up
 * to the next such line continue it.
 *
 * @param <S> what is parsed from an entry's first line
 */
final class LineGrouper<S> {
    /**
     * @param start null for lines that come before any entry, or too late for theirs on a pipe
     * @param rest the further lines, each after a line feed; null if the entry is too long
     */
    record Lines<S>(
            long line,
            String first,
            @Nullable S start,
            @Nullable String rest) {
        /** The entry as a row whose id is derived from its first line, so that it stays when the entry grows. */
        Row toRow(List<String> names, String... values) {
            return rest == null
                    ? Row.tooLong(line)
                    : Row.of(line, TextRows.NAMES, first)
                            .rewritten(names, Row.of(line, names, values).values());
        }
    }

    private final Input input;
    private final Utf8Input text;
    private final Function<String, @Nullable S> parser;
    private @Nullable Lines<S> ahead;

    /** The {@code parser} gives null for a line that does not begin an entry. */
    LineGrouper(Input input, Function<String, @Nullable S> parser) throws IOException {
        this.input = input;
        this.text = input.lines();
        this.parser = parser;
    }

    @Nullable
    Lines<S> next() throws IOException {
        Lines<S> first = ahead != null ? ahead : nextLine();
        ahead = null;
        if (first == null) {
            return null;
        }
        StringBuilder rest = new StringBuilder();
        boolean tooLong = first.rest == null;
        long previous = first.line;
        while (input.hasMoreSoon()) {
            Lines<S> line = nextLine();
            if (line == null || line.start != null) {
                ahead = line;
                break;
            }
            tooLong |= line.rest == null || rest.length() > Limits.MAX_ROW_BYTES;
            if (!tooLong) {
                rest.append(line.line > previous + 1 ? "\n\n" : "\n").append(line.first);
            }
            previous = line.line;
        }
        return new Lines<>(first.line, first.first, first.start, tooLong ? null : rest.toString());
    }

    private @Nullable Lines<S> nextLine() throws IOException {
        if (!text.readFilledLine(' ')) {
            return null;
        }
        if (text.pieceTooLong()) {
            return new Lines<>(text.pieceLine(), "", null, null);
        }
        String line = text.pieceText();
        return new Lines<>(text.pieceLine(), CellRow.trim(line), parser.apply(line), "");
    }
}
