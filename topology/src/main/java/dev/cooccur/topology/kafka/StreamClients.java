package dev.cooccur.topology.kafka;

import dev.cooccur.stores.Transaction;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** The clients of the stream threads: Kafka's own, with a few things added that the Processor API does not offer. */
public final class StreamClients implements KafkaClientSupplier, ReadPositions {
    /** The main consumer of the calling stream thread. */
    private static final ThreadLocal<TrackingConsumer> CONSUMER = new ThreadLocal<>();

    private static final ThreadLocal<Transaction> TRANSACTION = ThreadLocal.withInitial(Transaction::new);

    private final Topics topics;

    public StreamClients(Topics topics) {
        this.topics = topics;
    }

    /** The transaction that the calling stream thread's next record will belong to. */
    public static Transaction transaction() {
        return TRANSACTION.get();
    }

    @Override
    public void start(int shard) {
        consumer().deliveredUpTo.remove(topics.partition(shard));
    }

    @Override
    public long covered(int shard, long next) {
        TopicPartition partition = topics.partition(shard);
        TrackingConsumer consumer = consumer();
        boolean recordsWait = consumer.deliveredUpTo.getOrDefault(partition, UNKNOWN) > next;
        if (recordsWait || !consumer.assignment().contains(partition)) {
            return next;
        }
        try {
            return consumer.position(partition, Duration.ZERO);
        } catch (TimeoutException notFetchedYet) {
            return next;
        }
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new FencedProducer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new TrackingConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    private static TrackingConsumer consumer() {
        return Objects.requireNonNull(CONSUMER.get(), "not on a stream thread");
    }

    /** Remembers the last record that it handed out. Once that is processed, its position is the processor's too. */
    private static final class TrackingConsumer extends KafkaConsumer<byte[], byte[]> {
        private final Map<TopicPartition, Long> deliveredUpTo = new HashMap<>();

        TrackingConsumer(Map<String, Object> config) {
            super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            CONSUMER.set(this);
            ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
            for (TopicPartition partition : records.partitions()) {
                List<ConsumerRecord<byte[], byte[]>> batch = records.records(partition);
                if (!batch.isEmpty()) {
                    deliveredUpTo.put(partition, batch.get(batch.size() - 1).offset() + 1);
                }
            }
            return records;
        }

        /** The committed offset of one of its partitions, which can be committed again without effect. */
        Map<TopicPartition, OffsetAndMetadata> anyCommittedOffset() {
            return assignment().stream()
                    .findAny()
                    .map(partition -> Map.of(
                            partition,
                            Objects.requireNonNullElse(
                                    committed(Set.of(partition)).get(partition), new OffsetAndMetadata(0))))
                    .orElse(Map.of());
        }
    }

    /**
     * Makes transactions safe and quiet for a topology that writes from a punctuator.
     *
     * <p>Kafka learns that a writer has lost its partitions only from the offsets in its transaction, and Streams sends
     * none until the thread has consumed a record. An instance that wakes from a long pause could thus commit a rebuild
     * into a changelog that is now another's. So a transaction with writes always carries an offset.
     *
     * <p>Streams also commits after every punctuation, needed or not. With no writes and no new offsets the transaction
     * stays empty here, and then never reaches the broker.
     */
    private static final class FencedProducer extends KafkaProducer<byte[], byte[]> {
        private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
        private Map<TopicPartition, OffsetAndMetadata> committing = Map.of();
        private boolean wrote;

        FencedProducer(Map<String, Object> config) {
            super(config, new ByteArraySerializer(), new ByteArraySerializer());
        }

        @Override
        public void beginTransaction() {
            super.beginTransaction();
            wrote = false;
        }

        @Override
        public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
            wrote = true;
            return super.send(record, callback);
        }

        @Override
        public void sendOffsetsToTransaction(
                Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
            committing = Map.copyOf(offsets);
            if (wrote && offsets.isEmpty()) {
                super.sendOffsetsToTransaction(consumer().anyCommittedOffset(), group);
            } else if (wrote || !offsets.equals(committed)) {
                super.sendOffsetsToTransaction(offsets, group);
            }
        }

        @Override
        public void commitTransaction() {
            super.commitTransaction();
            committed = committing;
            end(Transaction.State.COMMITTED);
        }

        @Override
        public void abortTransaction() {
            end(Transaction.State.ABORTED);
            super.abortTransaction();
        }

        @Override
        public void close(Duration timeout) {
            end(Transaction.State.ABORTED);
            super.close(timeout);
        }

        private static void end(Transaction.State outcome) {
            TRANSACTION.get().end(outcome);
            TRANSACTION.remove();
        }
    }
}
