package dev.cooccur.mining.top;

/** A way of counting. All give the same answer. */
public enum Plan {
    /** For each segment, whichever way is estimated to cost least. */
    AUTO,
    /** Adds up the forward lists of the hits. */
    FORWARD,
    /** Scans terms by descending frequency, and bounds each by its filter before counting it. */
    FILTER,
    /** Reads the query term's row where the matrix has one, and is {@link #AUTO} elsewhere. */
    MATRIX
}
