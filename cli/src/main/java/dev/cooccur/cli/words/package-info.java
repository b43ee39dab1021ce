/**
 * The options and commands about words: {@link dev.cooccur.cli.words.WordOptions}, which {@code serve} and
 * {@code analysis} share, and muting.
 */
@NullMarked
package dev.cooccur.cli.words;

import org.jspecify.annotations.NullMarked;
