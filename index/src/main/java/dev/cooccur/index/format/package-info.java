/**
 * What a shard keeps in its store, and the bytes of a stored segment. Start at {@link
 * dev.cooccur.index.format.ShardStorage}, then {@link dev.cooccur.index.format.SegmentFormat}.
 */
@NullMarked
package dev.cooccur.index.format;

import org.jspecify.annotations.NullMarked;
