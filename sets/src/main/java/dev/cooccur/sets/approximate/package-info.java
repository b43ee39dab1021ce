/** Upper bounds and estimates of the size of an intersection. */
@NullMarked
package dev.cooccur.sets.approximate;

import org.jspecify.annotations.NullMarked;
