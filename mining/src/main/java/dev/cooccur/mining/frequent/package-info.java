/**
 * Finds the terms that reach a count over all instances, for the queries that start from them. Start at {@code
 * FrequentTerms}.
 */
@NullMarked
package dev.cooccur.mining.frequent;

import org.jspecify.annotations.NullMarked;
