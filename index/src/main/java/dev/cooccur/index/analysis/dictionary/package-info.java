/**
 * Splits the scripts that need a dictionary: Japanese, Chinese, Korean, Thai and its neighbours. Each dictionary is
 * loaded when its script first appears. Start at {@link dev.cooccur.index.analysis.dictionary.Segmenters}.
 */
@NullMarked
package dev.cooccur.index.analysis.dictionary;

import org.jspecify.annotations.NullMarked;
