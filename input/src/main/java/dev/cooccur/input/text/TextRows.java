package dev.cooccur.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.table.CellRow;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plain text: a row for each line that is not blank, or one for the whole input. */
public final class TextRows implements RowReader {
    private static final Columns COLUMNS = new Columns(
            List.of(""), List.of(0), List.of(), List.of(), -1, false, false, List.of(), Map.of(), List.of(), List.of());

    private final Utf8Input input;
    private final boolean byLine;
    private boolean ended;

    public TextRows(InputStream utf8, boolean byLine) {
        this.input = new Utf8Input(utf8);
        this.byLine = byLine;
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (byLine ? input.readFilledLine(' ') : readAll()) {
            if (input.pieceTooLong()) {
                return Row.tooLong(input.pieceLine());
            }
            String text = CellRow.trim(new String(input.piece(), 0, input.pieceLength(), UTF_8));
            if (!text.isEmpty()) {
                return new Row(input.pieceLine(), COLUMNS.names(), List.of(List.of(text)));
            }
        }
        return null;
    }

    private boolean readAll() throws IOException {
        if (ended) {
            return false;
        }
        ended = true;
        input.startPiece();
        while (!input.pieceTooLong() && input.peek() >= 0) {
            input.take();
        }
        return true;
    }

    @Override
    public String format() {
        return byLine ? "plain text, a document for each line" : "plain text, one document";
    }

    @Override
    public Columns columns() {
        return COLUMNS;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
