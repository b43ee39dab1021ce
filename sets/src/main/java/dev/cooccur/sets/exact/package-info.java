/** Exact intersection algorithms from the literature, behind one interface. */
@NullMarked
package dev.cooccur.sets.exact;

import org.jspecify.annotations.NullMarked;
