/** Pairs of terms that have just begun to appear together, grouped into stories. */
@NullMarked
package dev.cooccur.mining.emerging;

import org.jspecify.annotations.NullMarked;
