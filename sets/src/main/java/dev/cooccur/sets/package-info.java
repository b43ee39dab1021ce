/** The intersection kernels, over ascending slices of int arrays and over bitsets. */
@NullMarked
package dev.cooccur.sets;

import org.jspecify.annotations.NullMarked;
