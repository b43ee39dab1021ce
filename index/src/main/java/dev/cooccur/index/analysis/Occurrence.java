package dev.cooccur.index.analysis;

/** A term or a phrase at {@code [start, end)} of a text, in UTF-16 units. */
public record Occurrence(String term, int start, int end) {}
