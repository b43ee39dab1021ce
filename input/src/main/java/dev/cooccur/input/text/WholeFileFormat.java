package dev.cooccur.input.text;

import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;

/** The whole input is one document. Only an option or a folder chooses this. */
public final class WholeFileFormat implements Format {
    public static final String NAME = "document";

    @Override
    public List<String> names() {
        return List.of(NAME);
    }

    @Override
    public boolean recognises(Input input) {
        return false;
    }

    @Override
    public RowReader open(Input input) throws IOException {
        return new TextRows(input.lines(), false);
    }
}
