package dev.cooccur.topology;

import dev.cooccur.index.shard.ShardSnapshot;

/**
 * A shard that this instance can query.
 *
 * @param offset the snapshot holds the effect of every record of its partition below this offset
 * @param lag how many offsets the partition has beyond that; 0 exactly when queries see every record
 */
public record LocalShard(ShardSnapshot snapshot, long offset, long lag) {
    public int number() {
        return snapshot.number();
    }
}
