/**
 * The intersection kernels that queries run on, over ascending slices of int arrays and over bitsets. Start at
 * {@code Intersections}. The packages below hold the structures of the four papers, and know nothing of text.
 */
@NullMarked
package dev.cooccur.sets;

import org.jspecify.annotations.NullMarked;
