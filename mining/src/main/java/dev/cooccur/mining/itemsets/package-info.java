/**
 * Sets of terms that occur together often. {@code Transactions} holds the documents of the frequent terms, and {@code
 * Miner} searches them. Start at {@code ItemSets}.
 */
@NullMarked
package dev.cooccur.mining.itemsets;

import org.jspecify.annotations.NullMarked;
