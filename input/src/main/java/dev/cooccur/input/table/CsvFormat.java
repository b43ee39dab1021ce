package dev.cooccur.input.table;

import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;

/** Delimited text, whatever its delimiter. */
public final class CsvFormat implements Format {
    @Override
    public List<String> names() {
        return List.of("csv", "tsv");
    }

    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv", "psv");
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        if (input.isHinted(name()) || (input.options().impliesTable(List.of()) && !input.isHinted("json"))) {
            return true;
        }
        String head = input.head();
        return !input.isHinted("log")
                && !head.startsWith("{")
                && CsvDialect.sniff(head, input.options()).isConvincing(head);
    }

    /** Whether the text is an even table whose header has a usual name, and so no log or chat. */
    public static boolean hasKnownHeader(Input input) throws IOException {
        TableLayout layout = CsvDialect.sniff(input.head(), input.options()).layout();
        return layout.knownNames() > 0 && layout.names().size() > 1 && layout.fit() >= 0.9;
    }

    @Override
    public boolean isDistinctive() {
        return false;
    }

    @Override
    public RowReader open(Input input) throws IOException {
        return CsvDialect.sniff(input.head(), input.options()).open(input.lines(), input.options());
    }
}
