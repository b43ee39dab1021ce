/**
 * Turns documents into terms: words, phrases and field values. Start at
 * {@link dev.cooccur.index.analysis.TextAnalyzer}, which applies the version of the rules that an index's
 * {@link dev.cooccur.index.analysis.AnalysisSettings} name: {@code AnalysisOne} or {@code AnalysisTwo}.
 */
@NullMarked
package dev.cooccur.index.analysis;

import org.jspecify.annotations.NullMarked;
