package dev.cooccur.input;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one file's rows, or those of all files in an archive. */
interface EntryReader extends Closeable {
    /** The outcome of the next row that is not skipped, or null at the end. */
    @Nullable
    Entry next() throws IOException;

    /** The rows so far that had no text. */
    long skipped();

    Understanding understanding();
}
