package dev.cooccur.topology.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads every partition of some topics from the beginning, outside any consumer group, so that each instance sees all
 * of their records. One thread uses a follower at a time.
 */
public final class TopicFollower implements AutoCloseable {
    private final Consumer<byte[], byte[]> consumer;
    private final List<String> topics;

    /** Takes over a consumer from {@link KafkaProperties#newReader}. Kafka is not contacted until the first poll. */
    public TopicFollower(Consumer<byte[], byte[]> consumer, List<String> topics) {
        this.consumer = consumer;
        this.topics = topics;
    }

    /** Follows a topic of one partition from the given offset. */
    public static TopicFollower from(Consumer<byte[], byte[]> consumer, String topic, long offset) {
        TopicPartition partition = new TopicPartition(topic, 0);
        consumer.assign(List.of(partition));
        consumer.seek(partition, offset);
        return new TopicFollower(consumer, List.of(topic));
    }

    /** The next records, or none if the timeout passes first. */
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        if (consumer.assignment().isEmpty()) {
            consumer.assign(topics.stream()
                    .flatMap(topic -> partitionsOf(topic).stream())
                    .toList());
        }
        return consumer.poll(timeout);
    }

    private List<TopicPartition> partitionsOf(String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new TimeoutException("the brokers do not know the topic " + topic + " yet");
        }
        return partitions;
    }

    /** The offset of the next record, for each partition that has been fetched from. */
    public Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            try {
                positions.put(partition, consumer.position(partition, Duration.ZERO));
            } catch (TimeoutException notFetchedYet) {
                // The caller polls again, and then the position is known.
            }
        }
        return positions;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
