package dev.cooccur.input;

import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.Origin;
import dev.cooccur.input.format.RowReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An input, opened as rows of its format. */
record Source(Input input, Format format, RowReader rows) implements Closeable {
    /** Takes over the input, and closes it on failure. */
    static Source open(Input input) throws IOException {
        try {
            Format format = Formats.detect(input);
            return new Source(input, format, format.open(input));
        } catch (IOException | RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /** The same input from its start, or null if it cannot be read twice. */
    @Nullable
    Input reopen() throws IOException {
        Origin.Opener opener = input.origin().reopener();
        return opener == null
                ? null
                : Input.open(opener.open(), input.origin(), input.options(), ByteBudget.of(input.options()));
    }

    boolean isWholeFile() {
        return format.equals(Formats.WHOLE_FILE);
    }

    /** Such as {@code Jira, CSV, gzip}. */
    String describe(String export) {
        return Stream.of(export, rows.format(), input.bytes().compression())
                .filter(part -> part != null && !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    List<String> notes() {
        return Stream.concat(rows.notes().stream(), input.notes().stream()).toList();
    }

    @Override
    public void close() throws IOException {
        try (input) {
            rows.close();
        }
    }
}
