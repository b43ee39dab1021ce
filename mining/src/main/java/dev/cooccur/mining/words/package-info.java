/**
 * What the index can tell the author of a query: {@link dev.cooccur.mining.words.Warnings} about it, and the other
 * {@link dev.cooccur.mining.words.WordForms} of its words.
 */
@NullMarked
package dev.cooccur.mining.words;

import org.jspecify.annotations.NullMarked;
