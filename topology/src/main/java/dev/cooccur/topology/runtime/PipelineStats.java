package dev.cooccur.topology.runtime;

/**
 * What this instance has done since it started. Work that is repeated after a failure counts again.
 *
 * @param state the state of Kafka Streams, such as {@code RUNNING} or {@code REBALANCING}
 * @param restored changelog records read to restore active shards
 * @param standbyUpdates changelog records copied into standbys
 * @param threadRestarts how often the stream threads were restarted after a failure
 * @param storeMemoryBytes the native memory that RocksDB's caches and memtables use now
 */
public record PipelineStats(
        String state,
        long indexed,
        long deleted,
        long rejected,
        long restored,
        long standbyUpdates,
        long threadRestarts,
        long storeMemoryBytes) {}
