/**
 * Delimited text and Excel workbooks: their records, and where the table starts among them. Start at {@link
 * dev.cooccur.input.table.TableRows}.
 */
@NullMarked
package dev.cooccur.input.table;

import org.jspecify.annotations.NullMarked;
