package dev.cooccur.topology;

import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.stores.Transaction;
import dev.cooccur.topology.kafka.ReadPositions;
import dev.cooccur.topology.kafka.Topics;
import dev.cooccur.topology.runtime.Counters;
import dev.cooccur.topology.runtime.PublishedShards;
import java.util.function.Supplier;

/** What all of an instance's {@link IndexProcessor}s share. */
record Indexing(
        Topics topics,
        IndexContext context,
        ReadPositions positions,
        Supplier<Transaction> transactions,
        PublishedShards published,
        Counters counters) {}
