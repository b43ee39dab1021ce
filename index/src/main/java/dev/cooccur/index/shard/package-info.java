/** One shard: its writer, its rebuilds, its storage and its snapshots. */
@NullMarked
package dev.cooccur.index.shard;

import org.jspecify.annotations.NullMarked;
