/**
 * The top terms among the documents that match a query. {@code TopSearch} finds them on one instance, where {@code
 * Planner} picks how each slice is counted, and {@code TopMerge} joins instances exactly. Start at {@code TopTerms}.
 */
@NullMarked
package dev.cooccur.mining.top;

import org.jspecify.annotations.NullMarked;
