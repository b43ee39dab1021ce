package dev.cooccur.topology.source;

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
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies records from the source topic, each poll's in one transaction with its offsets. After any failure it is thrown
 * away with its clients, and a new one goes on from the last commit.
 */
final class SourceSession implements ConsumerRebalanceListener {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Consumer<byte[], byte[]> consumer;
    private final Producer<byte[], byte[]> producer;
    private final SourceDecoder decoder;
    private final String fingerprint;
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();

    SourceSession(
            Consumer<byte[], byte[]> consumer,
            Producer<byte[], byte[]> producer,
            SourceDecoder decoder,
            SourceSettings settings) {
        this.consumer = consumer;
        this.producer = producer;
        this.decoder = decoder;
        this.fingerprint = settings.fingerprint();
    }

    /** Copies what one poll gives, or with {@code hold} only stays in the group. Returns why it had to stop short. */
    Optional<String> step(boolean hold) {
        if (hold) {
            consumer.pause(consumer.assignment());
        } else {
            consumer.resume(consumer.paused());
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        long now = System.currentTimeMillis();
        // All is decoded before the transaction opens, since an open one holds back the index's reading too.
        List<ProducerRecord<byte[], byte[]>> results = new ArrayList<>(records.count());
        String obstacle = null;
        for (TopicPartition partition : records.partitions()) {
            for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                try {
                    if (obstacle == null) {
                        results.add(decoder.decode(record, now));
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

    /** Positions, not the records' offsets, since they also pass the markers of the source's own transactions. */
    private void commit(List<ProducerRecord<byte[], byte[]>> results) {
        Map<TopicPartition, OffsetAndMetadata> moved = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            OffsetAndMetadata position = new OffsetAndMetadata(consumer.position(partition), fingerprint);
            if (!position.equals(committed.get(partition))) {
                moved.put(partition, position);
            }
        }
        if (moved.isEmpty() && results.isEmpty()) {
            return;
        }
        producer.beginTransaction();
        for (ProducerRecord<byte[], byte[]> result : results) {
            var unused = producer.send(result); // if it fails, so does the commit
        }
        producer.sendOffsetsToTransaction(moved, consumer.groupMetadata());
        producer.commitTransaction();
        committed.putAll(moved);
    }

    /** What was read with another mapping is read again: a wrong {@code --text} must not cost the topic's past. */
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        consumer.committed(Set.copyOf(partitions)).forEach((partition, offset) -> {
            committed.remove(partition);
            if (offset != null && isOfAnotherMapping(offset, fingerprint)) {
                consumer.seekToBeginning(List.of(partition));
            }
        });
    }

    /** An offset without a fingerprint was set by an operator, and stands. */
    static boolean isOfAnotherMapping(OffsetAndMetadata offset, String fingerprint) {
        return !offset.metadata().isEmpty() && !offset.metadata().equals(fingerprint);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        committed.keySet().removeAll(partitions);
    }
}
