package dev.cooccur.index.merge;

import dev.cooccur.index.analysis.TextAnalyzer;

/**
 * An analyzer, and the number by which segments name it.
 *
 * @param generation 0 for the analysis that the index was created with; all instances must agree on the others
 */
public record AnalysisGeneration(long generation, TextAnalyzer analyzer) {}
