/**
 * What an index's owner decides about words while it runs: its analysis, and the muted terms. Start at
 * {@link dev.cooccur.topology.words.WordSettings}.
 */
@NullMarked
package dev.cooccur.topology.words;

import org.jspecify.annotations.NullMarked;
