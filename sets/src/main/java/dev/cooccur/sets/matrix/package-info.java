/** The precomputed intersection sizes of all pairs of large lists. */
@NullMarked
package dev.cooccur.sets.matrix;

import org.jspecify.annotations.NullMarked;
