package dev.cooccur.topology.source;

import dev.cooccur.index.Deadline;
import dev.cooccur.serdes.SourcePosition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies records from the source topic, each poll's in one transaction with its offsets. After any failure it is thrown
 * away with its clients, and a new one goes on from the last commit. A session reads one incarnation of the topic, and
 * fails if the topic is deleted.
 */
final class SourceSession implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(SourceSession.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration IDLE_CHECK = Duration.ofSeconds(1);
    private static final Duration POSITION_TIMEOUT = Duration.ofSeconds(5);

    private final Consumer<byte[], byte[]> consumer;
    private final Producer<byte[], byte[]> producer;
    private final SourceDecoder decoder;
    private final SourceOffsets offsets;
    private final SourcePositions positions;
    private final String fingerprint;
    private final String topicId;
    private final Map<TopicPartition, Long> committed = new HashMap<>();
    private final Map<TopicPartition, Long> missed = new HashMap<>();
    private String firstTopicId = "";
    private Deadline nextCheck = Deadline.after(IDLE_CHECK);

    SourceSession(
            Consumer<byte[], byte[]> consumer,
            Producer<byte[], byte[]> producer,
            SourceDecoder decoder,
            String topicId,
            SourceOffsets offsets,
            SourcePositions positions) {
        this.consumer = consumer;
        this.producer = producer;
        this.decoder = decoder;
        this.offsets = offsets;
        this.positions = positions;
        this.topicId = topicId;
        fingerprint = positions.fingerprint();
    }

    /** Copies what one poll gives, or with {@code hold} only stays in the group. Returns why it had to stop short. */
    Optional<String> step(boolean hold) {
        if (hold) {
            consumer.pause(consumer.assignment());
        } else {
            consumer.resume(consumer.paused());
        }
        ConsumerRecords<byte[], byte[]> records = poll();
        long now = System.currentTimeMillis();
        // All is decoded before the transaction opens, since an open one holds back the index's reading too.
        List<ProducerRecord<byte[], byte[]>> results = new ArrayList<>(records.count());
        String incarnation = firstTopicId.equals(topicId) ? "" : "~" + topicId;
        String obstacle = null;
        for (TopicPartition partition : records.partitions()) {
            for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                try {
                    if (obstacle == null) {
                        results.add(decoder.decode(record, incarnation, now));
                        continue;
                    }
                } catch (RegistryUnavailableException e) {
                    obstacle = e.getMessage();
                }
                consumer.seek(partition, record.offset());
                break;
            }
        }
        commit(results);
        return Optional.ofNullable(obstacle);
    }

    private ConsumerRecords<byte[], byte[]> poll() {
        ConsumerRecords<byte[], byte[]> records = ConsumerRecords.empty();
        try {
            records = consumer.poll(POLL);
        } catch (OffsetOutOfRangeException gone) {
            requireSameTopic();
            offsets.starts(gone.partitions())
                    .forEach((partition, start) ->
                            skipTo(partition, gone.offsetOutOfRangePartitions().getOrDefault(partition, start), start));
        }
        if (!records.isEmpty() || nextCheck.hasPassed()) {
            requireSameTopic();
        }
        return records;
    }

    /** A consumer keeps its position when its topic is made again, and would skip the new topic's first records. */
    private void requireSameTopic() {
        if (!offsets.describe().topicId().toString().equals(topicId)) {
            throw new KafkaException("the topic was deleted and made again; it will be read from its start");
        }
        nextCheck = Deadline.after(IDLE_CHECK);
    }

    private void skipTo(TopicPartition partition, long position, long start) {
        if (position < start) {
            LOG.warn("Kafka deleted the offsets {} to {} of {} before they were read", position, start - 1, partition);
            missed.merge(partition, start - position, Long::sum);
        } else {
            LOG.warn("{} no longer reaches offset {}, and is read from its start", partition, position);
        }
        consumer.seek(partition, start);
    }

    /** Commits positions, and not the records' offsets, since they also pass the markers of the source's transactions. */
    private void commit(List<ProducerRecord<byte[], byte[]>> results) {
        Map<TopicPartition, OffsetAndMetadata> moved = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            long offset = consumer.position(partition, POSITION_TIMEOUT);
            if (offset != committed.getOrDefault(partition, -1L)) {
                moved.put(partition, new OffsetAndMetadata(offset, fingerprint));
                results.add(positions.toRecord(
                        partition,
                        new SourcePosition(
                                topicId, firstTopicId, fingerprint, offset, missed.getOrDefault(partition, 0L))));
            }
        }
        if (results.isEmpty()) {
            return;
        }
        producer.beginTransaction();
        for (ProducerRecord<byte[], byte[]> result : results) {
            var unused = producer.send(result); // if it fails, so does the commit
        }
        producer.sendOffsetsToTransaction(moved, consumer.groupMetadata());
        producer.commitTransaction();
        moved.forEach((partition, offset) -> committed.put(partition, offset.offset()));
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        if (partitions.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> ofGroup = consumer.committed(Set.copyOf(partitions));
        positions.catchUp();
        firstTopicId = positions.firstTopicId().orElse(topicId);
        offsets.starts(partitions).forEach((partition, start) -> {
            committed.remove(partition);
            missed.put(partition, positions.missed(partition));
            consumer.seek(
                    partition,
                    positions
                            .resumeAt(partition, topicId, ofGroup.get(partition))
                            .orElse(start));
        });
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        committed.keySet().removeAll(partitions);
    }
}
