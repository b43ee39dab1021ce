/**
 * What a format implements. A {@link dev.cooccur.input.format.Format} recognises an {@link
 * dev.cooccur.input.format.Input} by its content and opens it as a {@link dev.cooccur.input.format.RowReader}.
 */
@NullMarked
package dev.cooccur.input.format;

import org.jspecify.annotations.NullMarked;
