package dev.cooccur.alerting.log;

import dev.cooccur.serdes.AlertSerde;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.topology.kafka.TopicFollower;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads committed alerts from an offset on, at one thread's own pace and however far behind. */
public final class AlertReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertReader.class);
    private static final AlertSerde ALERTS = new AlertSerde();

    private final TopicFollower follower;

    AlertReader(Consumer<byte[], byte[]> consumer, String topic, long offset) {
        follower = TopicFollower.from(consumer, topic, offset);
    }

    /** The next alerts, or none if the timeout passes first. */
    public List<History.Entry> poll(Duration timeout) {
        List<History.Entry> entries = new ArrayList<>();
        follower.poll(timeout).forEach(record -> decode(record).ifPresent(entries::add));
        return entries;
    }

    @Override
    public void close() {
        follower.close();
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
