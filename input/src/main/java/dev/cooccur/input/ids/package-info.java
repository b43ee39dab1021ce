/**
 * Ids for rows that bring none, and numbers for ids that repeat. Start at {@link dev.cooccur.input.ids.Ids}.
 */
@NullMarked
package dev.cooccur.input.ids;

import org.jspecify.annotations.NullMarked;
