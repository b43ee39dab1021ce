/**
 * Decides which columns of a row are the text, the time, the id and the fields, and makes the document. Start at
 * {@link dev.cooccur.input.columns.ColumnFinder}.
 */
@NullMarked
package dev.cooccur.input.columns;

import org.jspecify.annotations.NullMarked;
