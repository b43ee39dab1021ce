package dev.cooccur.input.format;

import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one input in one format. */
public interface RowReader extends Closeable {
    /** The next row, or null from the end on. Waits for no more input than the row needs. */
    @Nullable
    Row next() throws IOException;

    /** The format, as told to the user. */
    String format();

    /** The meaning of the columns where all rows share it, or null where each row has keys of its own. */
    default @Nullable Columns columns() {
        return null;
    }

    /** What the user should know about how the rows were read. */
    default List<String> notes() {
        return List.of();
    }
}
