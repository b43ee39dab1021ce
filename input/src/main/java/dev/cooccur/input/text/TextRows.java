package dev.cooccur.input.text;

import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.PresetRows;
import dev.cooccur.input.table.CellRow;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plain text: a row for each line that is not blank, or one for the whole input. */
final class TextRows extends PresetRows {
    static final List<String> NAMES = List.of("");

    private final Utf8Input input;
    private final boolean byLine;
    private boolean ended;

    TextRows(Utf8Input input, boolean byLine) {
        super(
                byLine ? "plain text, a document for each line" : "plain text, one document",
                NAMES,
                Preset.PLAIN_TEXT,
                false);
        this.input = input;
        this.byLine = byLine;
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (byLine ? input.readFilledLine(' ') : readAll()) {
            if (input.pieceTooLong()) {
                return Row.tooLong(input.pieceLine());
            }
            String text = CellRow.trim(input.pieceText());
            if (!text.isEmpty()) {
                return Row.of(input.pieceLine(), NAMES, text);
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
}
