package dev.cooccur.topology.source;

import static java.util.stream.Collectors.toMap;

import dev.cooccur.topology.kafka.Futures;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka about a source topic and its consumer group. Every failure is a {@link KafkaException}. Thread-safe. */
final class SourceOffsets {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final Admin admin;
    private final String topic;
    private final String group;

    SourceOffsets(Admin admin, String topic, String group) {
        this.admin = admin;
        this.topic = topic;
        this.group = group;
    }

    /** Throws {@link UnknownTopicOrPartitionException} if there is no such topic. */
    TopicDescription describe() {
        return Objects.requireNonNull(
                Futures.await(admin.describeTopics(List.of(topic)).allTopicNames(), TIMEOUT)
                        .get(topic));
    }

    Map<TopicPartition, OffsetAndMetadata> committed() {
        return Futures.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(), TIMEOUT);
    }

    Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.earliest(), IsolationLevel.READ_COMMITTED);
    }

    /** With {@code READ_COMMITTED}, a partition ends where its first open transaction starts. */
    Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, IsolationLevel isolation) {
        return list(partitions, OffsetSpec.latest(), isolation);
    }

    private Map<TopicPartition, Long> list(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> request = partitions.stream().collect(toMap(each -> each, each -> which));
        return Futures.await(
                        admin.listOffsets(request, new ListOffsetsOptions(isolation))
                                .all(),
                        TIMEOUT)
                .entrySet()
                .stream()
                .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
    }
}
