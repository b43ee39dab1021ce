/**
 * Gives a term one number across segments, so that a query counts all of them into one array, within a bounded amount
 * of memory. Start at {@link dev.cooccur.index.vocabulary.TermNumbers}.
 */
@NullMarked
package dev.cooccur.index.vocabulary;

import org.jspecify.annotations.NullMarked;
