package dev.cooccur.index.merge;

/**
 * What a shard's segments should become.
 *
 * @param horizon documents before this time have expired
 */
public record RebuildGoal(AnalysisGeneration analysis, long horizon) {}
