/** Sets of terms that occur together often. */
@NullMarked
package dev.cooccur.mining.itemsets;

import org.jspecify.annotations.NullMarked;
