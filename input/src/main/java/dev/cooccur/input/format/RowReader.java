package dev.cooccur.input.format;

import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one input in one format. The {@link Input} is closed separately. */
public interface RowReader extends Closeable {
    /** The next row, or null from the end on. Waits for no more input than the row needs. */
    @Nullable
    Row next() throws IOException;

    /** The format, as the report names it. */
    String format();

    /** The columns that all rows share, or null where each row has keys of its own. */
    default @Nullable List<Heading> headings() {
        return null;
    }

    /** The roles of the columns where the format fixes them, or null where they must be found from the rows. */
    default @Nullable Preset preset() {
        return null;
    }

    /** Whether the rows stand in the order of their times, which can settle the order of day and month. */
    default boolean isChronological() {
        return false;
    }

    /** What the user should know about how the rows were read. */
    default List<String> notes() {
        return List.of();
    }

    @Override
    default void close() throws IOException {}
}
