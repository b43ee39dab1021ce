package dev.cooccur.server.cluster;

import dev.cooccur.index.shard.ShardStats;

/** A shard as its owner, at the address {@code instance}, sees it. */
public record ShardStatus(int shard, String instance, long offset, long lag, ShardStats stats) {}
