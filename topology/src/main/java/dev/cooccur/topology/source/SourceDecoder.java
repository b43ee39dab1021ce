package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.RecordReader;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.serdes.MalformedRecordException;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.serdes.RejectionSerde;
import dev.cooccur.topology.kafka.Topics;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record of the source topic into one for {@code NAME-documents} or {@code NAME-rejected}. Not thread-safe.
 *
 * <p>Nothing of the source's layout carries over: the result is keyed by the document's id, put in that id's shard and
 * stamped by the clock. The id is the one in the value, else the record's key, else the record's place in the topic.
 */
final class SourceDecoder {
    private static final DocumentSerde DOCUMENTS = new DocumentSerde();
    private static final RejectionSerde REJECTIONS = new RejectionSerde();

    private final Topics topics;
    private final RecordReader reader;
    private final boolean keysAreIds;
    private final @Nullable SchemaRegistry registry;

    SourceDecoder(SourceSettings settings, Topics topics) {
        this.topics = topics;
        reader = new RecordReader(settings.mapping());
        keysAreIds = !settings.mapping().ignoresIds();
        registry = settings.registry() == null ? null : new SchemaRegistry(settings.registry());
    }

    /** Throws {@link RegistryUnavailableException} if the record can be judged only later. */
    ProducerRecord<byte[], byte[]> decode(ConsumerRecord<byte[], byte[]> record, long now) {
        try {
            if (record.value() == null) {
                return toShard(deletedId(record), null);
            }
            Document document = document(record, now);
            Limits.check(document, now);
            return toShard(document.id(), DOCUMENTS.encode(document));
        } catch (InvalidDocumentException | MalformedRecordException e) {
            String key = record.key() == null ? null : asText(record.key());
            Rejection rejection = new Rejection(
                    now,
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    key,
                    String.valueOf(e.getMessage()),
                    record.value());
            return new ProducerRecord<>(topics.rejected(), REJECTIONS.encode(rejection));
        }
    }

    private Document document(ConsumerRecord<byte[], byte[]> record, long now) {
        byte[] value = record.value();
        if (value.length > 1 && value[0] == (byte) 0xc3 && value[1] == 1) {
            return DOCUMENTS.decode(value);
        }
        Supplier<String> id = () -> keysAreIds && hasKey(record)
                ? idOf(record.key())
                : record.topic() + "-" + record.partition() + "@" + record.offset();
        // The record's stamp says when it reached Kafka, unless its producer's clock was unset or fast.
        long time = record.timestamp() > 0 && record.timestamp() < now ? record.timestamp() : now;
        if (!SchemaRegistry.isFramed(value)) {
            return reader.read(value, id, time);
        }
        if (registry == null) {
            throw new InvalidDocumentException("the value looks like Confluent's framing, with schema id "
                    + SchemaRegistry.schemaId(value) + "; name the registry with --schema-registry");
        }
        return reader.readValue(registry.toJson(value), id, time);
    }

    private String deletedId(ConsumerRecord<byte[], byte[]> record) {
        if (!hasKey(record) || !keysAreIds) {
            throw new InvalidDocumentException("a tombstone deletes the document whose id is its key, but "
                    + (keysAreIds ? "it has no key" : "--id says that keys are no ids"));
        }
        String id = idOf(record.key());
        Limits.checkId(id);
        return id;
    }

    private String idOf(byte[] key) {
        if (registry != null && SchemaRegistry.isFramed(key)) {
            try {
                return RecordReader.keyAsId(new String(registry.toJson(key), UTF_8));
            } catch (InvalidDocumentException notFramedAfterAll) {
                return asText(key);
            }
        }
        return RecordReader.keyAsId(asText(key));
    }

    /** Keys that are not text, such as a long's eight bytes, are written in hexadecimal. */
    private static String asText(byte[] key) {
        String text = new String(key, UTF_8);
        return text.chars().anyMatch(c -> Character.isISOControl(c) || c == 0xfffd)
                ? HexFormat.of().formatHex(key)
                : text;
    }

    private static boolean hasKey(ConsumerRecord<byte[], byte[]> record) {
        return record.key() != null && record.key().length > 0;
    }

    private ProducerRecord<byte[], byte[]> toShard(String id, byte @Nullable [] value) {
        return new ProducerRecord<>(topics.documents(), topics.shardOf(id), id.getBytes(UTF_8), value);
    }
}
