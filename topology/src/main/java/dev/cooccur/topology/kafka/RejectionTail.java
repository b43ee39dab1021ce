package dev.cooccur.topology.kafka;

import dev.cooccur.common.Worker;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.serdes.RejectionSerde;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Follows {@code NAME-rejected}, so that every instance knows of all rejections without asking another. */
public final class RejectionTail implements AutoCloseable {
    private static final int KEPT = 20;
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final RejectionSerde REJECTIONS = new RejectionSerde();

    private final Deque<Rejection> latest = new ArrayDeque<>();
    private final Worker worker;
    private long count;
    private volatile RejectedRecords current = new RejectedRecords(0, List.of());

    public RejectionTail(Consumer<byte[], byte[]> consumer, String topic) {
        TopicFollower follower = new TopicFollower(consumer, List.of(topic));
        worker = new Worker("cooccur-rejections", new Worker.Task() {
            @Override
            public void step() {
                follower.poll(POLL).forEach(RejectionTail.this::add);
                current = new RejectedRecords(count, List.copyOf(latest));
            }

            @Override
            public void finish() {
                follower.close();
            }
        });
    }

    public RejectedRecords current() {
        return current;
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
        worker.close();
    }
}
