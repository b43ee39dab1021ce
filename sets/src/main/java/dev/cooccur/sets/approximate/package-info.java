/**
 * Upper bounds and estimates of the size of an intersection, which the benchmarks compare with the papers' claims. No
 * answer rests on an estimate. Start at {@code UpperBound}.
 */
@NullMarked
package dev.cooccur.sets.approximate;

import org.jspecify.annotations.NullMarked;
