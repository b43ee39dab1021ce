/**
 * What every format implements. Start at {@link dev.cooccur.input.format.RowReader}.
 */
@NullMarked
package dev.cooccur.input.format;

import org.jspecify.annotations.NullMarked;
