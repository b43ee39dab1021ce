package dev.cooccur.topology.kafka;

import static java.util.stream.Collectors.toMap;

import dev.cooccur.common.Causes;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DeleteRecordsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** The end offsets and committed offsets of {@code NAME-documents}, kept so that no query has to ask Kafka. */
public final class Offsets {
    private static final int TIMEOUT_MILLIS = 3000;

    private final Admin admin;
    private final Topics topics;
    private final AtomicLongArray ends;
    private final AtomicLongArray committed;
    private final AtomicLongArray purged;
    private final AtomicLong endsAskedAt = new AtomicLong(System.nanoTime() - TimeUnit.DAYS.toNanos(1));
    private volatile @Nullable String purgeFailure;

    public Offsets(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
        ends = new AtomicLongArray(topics.shards());
        committed = new AtomicLongArray(topics.shards());
        purged = new AtomicLongArray(topics.shards());
    }

    public long end(int shard) {
        return ends.get(shard);
    }

    public long committed(int shard) {
        return committed.get(shard);
    }

    /** Notes that a partition reaches at least this far. */
    public void reached(int shard, long end) {
        if (end > ends.get(shard)) {
            ends.accumulateAndGet(shard, end, Math::max);
        }
    }

    /** Whether Kafka has answered a request for the end offsets that was made within this time. */
    public boolean endsAreNewerThan(Duration age) {
        return System.nanoTime() - endsAskedAt.get() < age.toNanos();
    }

    public void refreshEnds() throws ExecutionException, InterruptedException {
        long askedAt = System.nanoTime();
        Map<TopicPartition, OffsetSpec> latest =
                topics.partitions().stream().collect(toMap(partition -> partition, partition -> OffsetSpec.latest()));
        admin.listOffsets(latest, new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .all()
                .get()
                .forEach((partition, end) -> reached(partition.partition(), end.offset()));
        endsAskedAt.accumulateAndGet(askedAt, (earlier, later) -> later - earlier > 0 ? later : earlier);
    }

    public void refreshCommitted() throws ExecutionException, InterruptedException {
        admin.listConsumerGroupOffsets(topics.name(), new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .partitionsToOffsetAndMetadata()
                .get()
                .forEach((partition, offset) -> {
                    if (offset != null && partition.topic().equals(topics.documents())) {
                        committed.set(partition.partition(), offset.offset());
                    }
                });
    }

    /** Deletes the records below the committed offsets. The transactions that committed those also indexed them. */
    public void purge() throws ExecutionException, InterruptedException {
        Map<TopicPartition, RecordsToDelete> indexed = new HashMap<>();
        for (int shard = 0; shard < topics.shards(); shard++) {
            if (committed.get(shard) > purged.get(shard)) {
                indexed.put(topics.partition(shard), RecordsToDelete.beforeOffset(committed.get(shard)));
            }
        }
        if (!indexed.isEmpty()) {
            try {
                admin.deleteRecords(indexed, new DeleteRecordsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .all()
                        .get();
                purgeFailure = null;
            } catch (ExecutionException e) {
                purgeFailure = e.getCause() instanceof AuthorizationException
                        ? "this user lacks the ACL Delete on it"
                        : Causes.rootMessage(e);
                throw e;
            }
            indexed.forEach((partition, deleted) -> purged.set(partition.partition(), deleted.beforeOffset()));
        }
    }

    /** Why the last {@link #purge} failed, if it did. */
    public Optional<String> purgeProblem() {
        return Optional.ofNullable(purgeFailure)
                .map(cause -> topics.documents() + " keeps growing, since indexed records cannot be deleted from it: "
                        + cause);
    }
}
