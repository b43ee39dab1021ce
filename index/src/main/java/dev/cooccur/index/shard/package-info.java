/**
 * The writer of one shard, and the snapshots that it publishes. Start at {@link dev.cooccur.index.shard.Shard}; {@link
 * dev.cooccur.index.shard.SegmentList} has the order of writes that keeps the store valid through a crash.
 */
@NullMarked
package dev.cooccur.index.shard;

import org.jspecify.annotations.NullMarked;
