/**
 * A shard's tables in a Kafka Streams store backed by RocksDB. Start at {@link dev.cooccur.stores.ShardStore}; {@link
 * dev.cooccur.stores.Table} has the keys, and {@link dev.cooccur.stores.DocumentBlock} the stored documents.
 */
@NullMarked
package dev.cooccur.stores;

import org.jspecify.annotations.NullMarked;
