package dev.cooccur.input;

/** The kinds of input. JSON covers lines, arrays and single objects; CSV covers every delimiter. */
enum Format {
    JSON,
    CSV,
    XLSX,
    /** A document for each line. */
    TEXT,
    /** The whole input is one document. */
    DOCUMENT
}
