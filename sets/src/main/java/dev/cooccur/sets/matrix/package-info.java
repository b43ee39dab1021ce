/**
 * The precomputed intersection sizes of all pairs of large lists, and the ways to compress them. Start at
 * {@code IntersectionMatrix}.
 */
@NullMarked
package dev.cooccur.sets.matrix;

import org.jspecify.annotations.NullMarked;
