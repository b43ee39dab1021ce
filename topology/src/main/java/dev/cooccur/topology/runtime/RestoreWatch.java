package dev.cooccur.topology.runtime;

import dev.cooccur.stores.DamagedStoreException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StandbyUpdateListener;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.apache.kafka.streams.processor.TaskId;

/** Counts the changelog records that reach the stores, and refuses a store that is ahead of its changelog. */
final class RestoreWatch implements StateRestoreListener, StandbyUpdateListener {
    private final Counters counters;

    RestoreWatch(Counters counters) {
        this.counters = counters;
    }

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
        // Streams would take a store for up to date that has outlived a restore of Kafka from a back-up.
        if (from > to) {
            throw new DamagedStoreException(
                    "The store is at offset " + from + " of " + changelog + ", which ends at " + to);
        }
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long offset, long records) {
        counters.restored.add(records);
    }

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long records) {}

    @Override
    public void onUpdateStart(TopicPartition changelog, String store, long from) {}

    @Override
    public void onBatchLoaded(
            TopicPartition changelog, String store, TaskId task, long offset, long records, long end) {
        counters.standbyUpdates.add(records);
    }

    @Override
    public void onUpdateSuspended(
            TopicPartition changelog, String store, long offset, long end, SuspendReason reason) {}
}
