package dev.cooccur.topology.kafka;

import dev.cooccur.common.Worker;
import dev.cooccur.index.Deadline;
import dev.cooccur.topology.KafkaUnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Feeds a listener every record of some one-partition topics, and lets callers wait until it is up to date. */
public final class TopicMirror implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    public interface Listener {
        void accept(ConsumerRecord<byte[], byte[]> record);
    }

    /** Asks for end offsets, which on the reader's connection would queue behind a fetch. */
    private final Consumer<byte[], byte[]> prober;

    private final ReentrantLock probing = new ReentrantLock();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final String subject;
    private final Worker worker;

    /** {@code name} is for the clients and the thread; {@code subject} says in errors what the topics hold. */
    public TopicMirror(
            Function<String, Consumer<byte[], byte[]>> readers,
            String name,
            String subject,
            List<String> topics,
            Listener listener) {
        this.subject = subject;
        prober = readers.apply(name + "-ends");
        TopicFollower follower = new TopicFollower(readers.apply(name), topics);
        worker = new Worker("cooccur-" + name + "-log", new Worker.Task() {
            @Override
            public void step() {
                follower.poll(POLL).forEach(listener::accept);
                advance(follower.positions());
            }

            @Override
            public void finish() {
                follower.close();
            }
        });
    }

    /** Returns once the listener has had every record that these topics hold now. */
    public void catchUp(String... topics) throws InterruptedException {
        Deadline deadline = Deadline.after(TIMEOUT);
        Map<TopicPartition, Long> ends;
        probing.lockInterruptibly();
        try {
            ends = prober.endOffsets(partitions(List.of(topics)), deadline.remaining());
        } catch (KafkaException failure) {
            throw unread(failure);
        } finally {
            probing.unlock();
        }
        // With no time left after the wait for the lock, the consumer returns nothing instead of throwing.
        if (ends.size() < topics.length) {
            throw unread(new TimeoutException("no answer in " + TIMEOUT.toSeconds() + " s"));
        }
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            awaitPosition(end.getKey(), end.getValue(), deadline);
        }
    }

    @Override
    public void close() {
        worker.close();
        prober.wakeup();
        probing.lock();
        try {
            prober.close(CloseOptions.timeout(Duration.ZERO));
        } finally {
            probing.unlock();
        }
    }

    private synchronized void awaitPosition(TopicPartition partition, long offset, Deadline deadline)
            throws InterruptedException {
        while (positions.getOrDefault(partition, 0L) < offset) {
            if (deadline.hasPassed()) {
                throw unread(new TimeoutException(partition.topic() + " is still being read"));
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
        }
    }

    private synchronized void advance(Map<TopicPartition, Long> reached) {
        positions.putAll(reached);
        notifyAll();
    }

    private KafkaUnavailableException unread(KafkaException cause) {
        return new KafkaUnavailableException(subject + " cannot be read from Kafka", cause);
    }

    private static List<TopicPartition> partitions(List<String> topics) {
        return topics.stream().map(topic -> new TopicPartition(topic, 0)).toList();
    }
}
