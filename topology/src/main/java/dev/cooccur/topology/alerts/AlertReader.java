package dev.cooccur.topology.alerts;

import dev.cooccur.serdes.AlertSerde;
import dev.cooccur.serdes.MalformedRecordException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads committed alerts from an offset on, at one thread's own pace and however far behind. */
public final class AlertReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertReader.class);
    private static final AlertSerde ALERTS = new AlertSerde();

    private final Consumer<byte[], byte[]> consumer;

    AlertReader(Consumer<byte[], byte[]> consumer, String topic, long offset) {
        this.consumer = consumer;
        TopicPartition partition = new TopicPartition(topic, 0);
        consumer.assign(List.of(partition));
        consumer.seek(partition, offset);
    }

    /** The next alerts, or none if the patience is spent first. */
    public List<History.Entry> poll(Duration patience) {
        List<History.Entry> entries = new ArrayList<>();
        consumer.poll(patience).forEach(record -> decode(record).ifPresent(entries::add));
        return entries;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    static Optional<History.Entry> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.ofNullable(record.value())
                    .map(value -> new History.Entry(record.offset(), value.length, ALERTS.decode(value)));
        } catch (MalformedRecordException notOurs) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), notOurs.getMessage());
            return Optional.empty();
        }
    }
}
