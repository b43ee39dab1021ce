package dev.cooccur.server.cluster;

import dev.cooccur.topology.LocalShard;
import java.util.List;

/** How far a snapshot has read: it covers the records below {@code offset}, and its owner knows of {@code lag} more. */
record Progress(int shard, long offset, long lag) {
    static List<Progress> of(List<LocalShard> shards) {
        return shards.stream()
                .map(shard -> new Progress(shard.number(), shard.offset(), shard.lag()))
                .toList();
    }
}
