/** Document orders that bring similar documents together. */
@NullMarked
package dev.cooccur.sets.order;

import org.jspecify.annotations.NullMarked;
