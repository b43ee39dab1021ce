package dev.cooccur.input;

import dev.cooccur.index.Document;
import org.jspecify.annotations.Nullable;

/** What became of one row of the input. A row without text is skipped, and gives no entry. */
public sealed interface Entry {
    /** The line on which the row starts, counted from 1. */
    long line();

    /**
     * A row that gave a document within all limits.
     *
     * @param formerId where version 0.1.0 numbered this row of a large file otherwise, the id that it gave
     */
    record Accepted(long line, Document document, @Nullable String formerId) implements Entry {}

    /** A row that gave no document, and why. The message may quote the input. */
    record Rejected(long line, String message) implements Entry {}
}
