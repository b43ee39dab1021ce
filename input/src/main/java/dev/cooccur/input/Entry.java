package dev.cooccur.input;

import dev.cooccur.index.Document;

/** What became of one row of the input. */
public sealed interface Entry {
    /** The line on which the row starts, counted from 1. */
    long line();

    /** A row that gave a document within all {@link Limits}. */
    record Accepted(long line, Document document) implements Entry {}

    /** A row that gave no document, and why. The message may quote the input. */
    record Rejected(long line, String message) implements Entry {}
}
