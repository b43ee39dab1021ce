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
import java.util.Optional;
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
    private final ChangeReader changes;
    private final SourceKeys keys;
    private final boolean keysAreIds;
    private final @Nullable SchemaRegistry registry;

    SourceDecoder(SourceSettings settings, Topics topics) {
        this.topics = topics;
        reader = new RecordReader(settings.mapping());
        changes = new ChangeReader(settings.mapping());
        keysAreIds = !settings.mapping().ignoresIds();
        registry = settings.registry() == null ? null : new SchemaRegistry(settings.registry());
        keys = new SourceKeys(settings.topic(), registry);
    }

    /**
     * Throws {@link RegistryUnavailableException} if the record can be judged only later.
     *
     * @param incarnation follows an id that is made from the record's place, to tell it from the same place in an
     *     earlier topic of that name; empty for the first
     */
    ProducerRecord<byte[], byte[]> decode(ConsumerRecord<byte[], byte[]> record, String incarnation, long now) {
        try {
            byte[] value = record.value();
            if (value == null) {
                return delete(keyOf(record));
            }
            return convert(
                    record, record.topic() + "-" + record.partition() + "@" + record.offset() + incarnation, now);
        } catch (InvalidDocumentException | MalformedRecordException e) {
            String key = record.key() == null ? null : SourceKeys.asText(record.key());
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

    private ProducerRecord<byte[], byte[]> convert(ConsumerRecord<byte[], byte[]> record, String place, long now) {
        byte[] value = record.value();
        Optional<Frame> frame = Frame.ofHeader(record.headers(), "value", value).or(() -> Frame.ofPrefix(value));
        if (frame.isEmpty()) {
            if (value.length > 1 && value[0] == (byte) 0xc3 && value[1] == 1) {
                return put(DOCUMENTS.decode(value), now);
            }
            Frame.refuseForeign(record.headers(), value);
        }
        byte[] content = frame.map(this::toJson).orElse(value);
        long time = pastOr(record.timestamp(), now);
        ChangeEvent event = changes.parse(content).orElse(null);
        if (event != null) {
            return event.deletes()
                    ? delete(changes.deletedId(event, keyOf(record)))
                    : put(
                            changes.document(
                                    event,
                                    keyOf(record),
                                    place,
                                    event.committed() > 0 ? pastOr(event.committed(), now) : time),
                            now);
        }
        Supplier<String> id = () -> keyOf(record).orElse(place);
        return put(frame.isPresent() ? reader.readValue(content, id, time) : reader.read(content, id, time), now);
    }

    private byte[] toJson(Frame frame) {
        if (registry != null) {
            return registry.toJson(frame);
        }
        // With the schema's id in a header, JSON is plain JSON.
        if (frame.offset() == 0 && Frame.isJsonObject(frame.bytes())) {
            return frame.bytes();
        }
        throw new InvalidDocumentException("the value looks like Confluent's framing, with schema id " + frame.id()
                + "; name the registry with --schema-registry");
    }

    /** A sender's clock may be unset or fast. */
    private static long pastOr(long stamp, long now) {
        return stamp > 0 && stamp < now ? stamp : now;
    }

    private Optional<String> keyOf(ConsumerRecord<byte[], byte[]> record) {
        return keysAreIds ? keys.idOf(record) : Optional.empty();
    }

    private ProducerRecord<byte[], byte[]> put(Document document, long now) {
        Limits.check(document, now);
        return toShard(document.id(), DOCUMENTS.encode(document));
    }

    private ProducerRecord<byte[], byte[]> delete(Optional<String> key) {
        String id = key.orElseThrow(
                () -> new InvalidDocumentException("a deletion removes the document whose id is its key, but "
                        + (keysAreIds ? "it has no key" : "--id says that keys are no ids")));
        Limits.checkId(id);
        return toShard(id, null);
    }

    private ProducerRecord<byte[], byte[]> toShard(String id, byte @Nullable [] value) {
        return new ProducerRecord<>(topics.documents(), topics.shardOf(id), id.getBytes(UTF_8), value);
    }
}
