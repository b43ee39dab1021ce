package dev.cooccur.serdes;

/**
 * What is fixed when an index is created.
 *
 * @param format the version of the stores' layout
 * @param analysis the analysis settings in their canonical form
 */
public record IndexDescription(int format, int shards, String analysis) {}
