/**
 * Finds the pairs of terms that are far more common in a window than before it, exactly, and groups them into stories.
 * Start at {@link dev.cooccur.mining.emerging.Emerging}.
 */
@NullMarked
package dev.cooccur.mining.emerging;

import org.jspecify.annotations.NullMarked;
