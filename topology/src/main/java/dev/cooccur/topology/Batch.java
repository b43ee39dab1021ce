package dev.cooccur.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.topology.kafka.Offsets;
import dev.cooccur.topology.kafka.Topics;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Writes to {@code NAME-documents} that are confirmed together. It is no transaction: when it fails, some may have been
 * written. One thread uses a batch. Writes block while the producer's buffer is full, and every method throws
 * {@link KafkaUnavailableException} once one write has failed.
 */
public final class Batch {
    /** What a broker accepts by default, less room for the key and the framing. */
    private static final int MAX_VALUE_BYTES = 1_000_000;

    private static final DocumentSerde DOCUMENTS = new DocumentSerde();

    private final Producer<byte[], byte[]> producer;
    private final Topics topics;
    private final String topic;
    private final Offsets offsets;
    private final Callback callback = this::completed;
    private final long[] ends;
    private long sent;
    private long confirmed;
    private volatile @Nullable Exception failure;

    Batch(Producer<byte[], byte[]> producer, Topics topics, Offsets offsets) {
        this.producer = producer;
        this.topics = topics;
        this.offsets = offsets;
        topic = topics.documents();
        ends = new long[topics.shards()];
    }

    /** Adds or replaces a document. Throws {@link IllegalArgumentException} if it does not fit in a Kafka record. */
    public void send(Document document) {
        byte[] value = DOCUMENTS.encode(document);
        if (value.length > MAX_VALUE_BYTES) {
            throw new IllegalArgumentException(
                    "the document takes " + value.length + " bytes in Kafka; the limit is " + MAX_VALUE_BYTES);
        }
        write(document.id(), value);
    }

    public void delete(String id) {
        write(id, null);
    }

    /** Waits until Kafka has every write so far, and returns by shard the offset that a snapshot needs to show them. */
    public Map<Integer, Long> await() {
        checkFailure();
        try {
            // Returns after the callbacks of all earlier writes have run.
            producer.flush();
        } catch (KafkaException interrupted) {
            throw new KafkaUnavailableException(interrupted);
        }
        checkFailure();
        return written();
    }

    private synchronized Map<Integer, Long> written() {
        if (confirmed != sent) {
            throw new KafkaUnavailableException(new IllegalStateException(confirmed + " of " + sent + " confirmed"));
        }
        Map<Integer, Long> written = new HashMap<>();
        for (int shard = 0; shard < ends.length; shard++) {
            if (ends[shard] > 0) {
                written.put(shard, ends[shard]);
            }
        }
        return written;
    }

    private void write(String id, byte @Nullable [] value) {
        checkFailure();
        byte[] key = id.getBytes(UTF_8);
        try {
            var unused = producer.send(new ProducerRecord<>(topic, topics.shardOf(key), key, value), callback);
        } catch (KafkaException | IllegalStateException closedOrInterrupted) {
            throw new KafkaUnavailableException(closedOrInterrupted);
        }
        sent++;
    }

    private synchronized void completed(RecordMetadata written, @Nullable Exception exception) {
        if (exception == null) {
            int shard = written.partition();
            ends[shard] = Math.max(ends[shard], written.offset() + 1);
            offsets.reached(shard, ends[shard]);
            confirmed++;
        } else {
            failure = exception;
        }
    }

    private void checkFailure() {
        Exception cause = failure;
        if (cause != null) {
            throw new KafkaUnavailableException(cause);
        }
    }
}
