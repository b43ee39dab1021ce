package dev.cooccur.input.parquet;

import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;

/** A Parquet file. Its records are flattened like JSON objects, and understood like them. */
public final class ParquetFormat implements Format {
    @Override
    public List<String> names() {
        return List.of("parquet");
    }

    @Override
    public List<String> extensions() {
        return names();
    }

    /** A text may start with the magic letters too, but no control character follows them there. */
    @Override
    public boolean recognises(Input input) {
        byte[] head = input.bytes().head();
        return InputBytes.startsWith(head, 'P', 'A', 'R', '1')
                && head.length > 4
                && head[4] < ' '
                && !Character.isWhitespace(head[4]);
    }

    @Override
    public RowReader open(Input input) throws IOException {
        return ParquetRows.open(input.file(), input.budget());
    }
}
