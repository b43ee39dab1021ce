/**
 * Chooses and builds new sealed segments: seals, merges, purges, conversions and new analyses. Nothing here writes to
 * the store. Start at {@link dev.cooccur.index.merge.MergePolicy}, then {@link dev.cooccur.index.merge.Rebuild}.
 */
@NullMarked
package dev.cooccur.index.merge;

import org.jspecify.annotations.NullMarked;
