/** The layout of a shard in its RocksDB store. */
@NullMarked
package dev.cooccur.stores;

import org.jspecify.annotations.NullMarked;
