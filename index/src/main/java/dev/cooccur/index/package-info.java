/**
 * The values and failures that every layer shares: documents, terms, windows and deadlines. Start at {@code Document},
 * then follow one into the packages {@code analysis} and {@code shard}.
 */
@NullMarked
package dev.cooccur.index;

import org.jspecify.annotations.NullMarked;
