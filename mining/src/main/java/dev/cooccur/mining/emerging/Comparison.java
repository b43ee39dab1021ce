package dev.cooccur.mining.emerging;

/**
 * A window beside its baseline.
 *
 * @param from the start of the window, and the end of the baseline
 * @param to the first time after the window
 */
public record Comparison(long from, long to, long documents, long baselineDocuments) {}
