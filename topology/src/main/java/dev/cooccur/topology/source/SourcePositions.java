package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Deadline;
import dev.cooccur.serdes.SourcePosition;
import dev.cooccur.serdes.SourcePositionSerde;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.TopicFollower;
import dev.cooccur.topology.kafka.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The topic {@code NAME-source-positions}, which repeats the source's committed offsets. Kafka forgets a group's offsets
 * after a week without members, and at once when the topic is deleted. Reading from the start again would then bring
 * back documents that have since been deleted. Thread-safe.
 */
final class SourcePositions implements AutoCloseable {
    /** Longer than a transaction of a dead instance can hold back the topic's readers. */
    private static final Duration CATCH_UP_TIMEOUT = Duration.ofSeconds(30);

    private static final Duration POLL = Duration.ofMillis(50);
    private static final SourcePositionSerde POSITIONS = new SourcePositionSerde();

    private final TopicPartition log;
    private final SourceSettings settings;
    private final SourceOffsets offsets;
    private final TopicFollower follower;
    private final Map<String, SourcePosition> byPartition = new ConcurrentHashMap<>();

    SourcePositions(Topics topics, KafkaProperties properties, SourceSettings settings, SourceOffsets offsets) {
        this.log = new TopicPartition(topics.sourcePositions(), 0);
        this.settings = settings;
        this.offsets = offsets;
        follower = new TopicFollower(properties.newReader("source-positions"), List.of(log.topic()));
    }

    /** Of the mapping that this instance reads with. */
    String fingerprint() {
        return settings.fingerprint();
    }

    /** Reads what has been committed, and waits for the transactions that are open now. */
    void catchUp() {
        Deadline deadline = Deadline.after(CATCH_UP_TIMEOUT);
        long end = end(IsolationLevel.READ_UNCOMMITTED);
        while (!readTowards(end)) {
            if (deadline.hasPassed()) {
                throw new KafkaException("cannot read " + log.topic() + " to its end");
            }
        }
    }

    /** Reads what has been committed, for as long as a status request can wait. */
    void refresh() {
        Deadline deadline = Deadline.after(Duration.ofSeconds(2));
        long end = end(IsolationLevel.READ_COMMITTED);
        while (!readTowards(end)) {
            if (deadline.hasPassed()) {
                return;
            }
        }
    }

    private long end(IsolationLevel isolation) {
        return offsets.ends(List.of(log), isolation).getOrDefault(log, 0L);
    }

    /** Polls once, unless the follower has reached {@code end}, and tells whether it had. */
    private synchronized boolean readTowards(long end) {
        if (follower.positions().getOrDefault(log, 0L) >= end) {
            return true;
        }
        for (ConsumerRecord<byte[], byte[]> record : follower.poll(POLL)) {
            String partition = new String(record.key(), UTF_8);
            if (record.value() == null) {
                byPartition.remove(partition);
            } else if (partition
                    .substring(0, Math.max(0, partition.lastIndexOf('-')))
                    .equals(settings.topic())) {
                byPartition.put(partition, POSITIONS.decode(record.value()));
            }
        }
        return false;
    }

    /** Where reading goes on in the topic with this id, or none if it starts at the beginning. */
    OptionalLong resumeAt(TopicPartition partition, String topicId, @Nullable OffsetAndMetadata committed) {
        SourcePosition stored = byPartition.get(partition.toString());
        // An offset without a fingerprint was set by an operator, and stands.
        if (committed != null && committed.metadata().isEmpty()) {
            return OptionalLong.of(committed.offset());
        }
        // What was read with another mapping is read again: a wrong --text must not cost the topic's past.
        String mapping = settings.fingerprint();
        if (stored != null && !stored.topicId().equals(topicId)) {
            return OptionalLong.empty();
        }
        if (committed != null) {
            return committed.metadata().equals(mapping) ? OptionalLong.of(committed.offset()) : OptionalLong.empty();
        }
        return stored != null && stored.mapping().equals(mapping)
                ? OptionalLong.of(stored.offset())
                : OptionalLong.empty();
    }

    /** The id of the first topic of this name that was read, if any was. */
    Optional<String> firstTopicId() {
        return byPartition.values().stream().map(SourcePosition::firstTopicId).findAny();
    }

    long missed(TopicPartition partition) {
        SourcePosition stored = byPartition.get(partition.toString());
        return stored == null ? 0 : stored.missed();
    }

    long missedInAll() {
        return byPartition.values().stream().mapToLong(SourcePosition::missed).sum();
    }

    /** The record that stores a position. */
    ProducerRecord<byte[], byte[]> toRecord(TopicPartition partition, SourcePosition position) {
        return new ProducerRecord<>(log.topic(), 0, partition.toString().getBytes(UTF_8), POSITIONS.encode(position));
    }

    @Override
    public synchronized void close() {
        follower.close();
    }
}
