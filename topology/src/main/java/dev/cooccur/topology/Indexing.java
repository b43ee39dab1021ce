package dev.cooccur.topology;

import dev.cooccur.index.shard.IndexContext;

/** What all of an instance's {@link IndexProcessor}s share. */
record Indexing(
        Topics topics, IndexContext context, ReadPositions positions, PublishedShards published, Counters counters) {}
