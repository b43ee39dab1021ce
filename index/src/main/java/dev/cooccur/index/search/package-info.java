/**
 * Reads snapshots. An {@code IndexView} cuts each segment to a window, and {@code QueryEvaluator} finds the documents
 * of such a slice that match a query. Start at {@code Slice}.
 */
@NullMarked
package dev.cooccur.index.search;

import org.jspecify.annotations.NullMarked;
