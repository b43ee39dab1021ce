package dev.cooccur.topology;

import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.serdes.RejectionSerde;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** Follows {@code NAME-rejected}, so that every instance knows of all rejections without asking another. */
final class RejectionTail implements AutoCloseable {
    private static final int KEPT = 20;
    private static final RejectionSerde REJECTIONS = new RejectionSerde();

    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private final Deque<Rejection> latest = new ArrayDeque<>();
    private long count;
    private volatile boolean closed;
    private volatile RejectedRecords current = new RejectedRecords(0, List.of());

    RejectionTail(Consumer<byte[], byte[]> consumer, String topic) {
        this.consumer = consumer;
        this.topic = topic;
    }

    RejectedRecords current() {
        return current;
    }

    /** Takes in what has arrived. */
    synchronized void poll() {
        if (!closed && consumer.assignment().isEmpty()) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
        }
        while (!closed) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(50));
            if (records.isEmpty()) {
                return;
            }
            records.forEach(this::add);
            current = new RejectedRecords(count, List.copyOf(latest));
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null) {
            return;
        }
        try {
            latest.addFirst(REJECTIONS.decode(record.value()));
        } catch (MalformedRecordException notOurs) {
            return;
        }
        count++;
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        synchronized (this) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
