/**
 * The counts and scores of all pairs of some terms, among all documents or a query's hits. Start at {@code Pairs}.
 */
@NullMarked
package dev.cooccur.mining.pairs;

import org.jspecify.annotations.NullMarked;
