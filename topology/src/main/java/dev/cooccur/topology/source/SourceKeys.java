package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.RecordReader;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Turns the keys of a source topic into document ids, so that different keys give different ids. Not thread-safe. */
final class SourceKeys {
    private final String topic;
    private final @Nullable SchemaRegistry registry;

    SourceKeys(String topic, @Nullable SchemaRegistry registry) {
        this.topic = topic;
        this.registry = registry;
    }

    /** The id that the record's key gives, or none if it has no key. */
    Optional<String> idOf(ConsumerRecord<byte[], byte[]> record) {
        byte[] key = record.key();
        if (key == null || key.length == 0) {
            return Optional.empty();
        }
        String text = decode(record.headers(), key).orElseGet(() -> asText(key));
        Optional<JsonNode> payload = ConnectJson.keyPayload(text);
        if (payload.isPresent() && payload.get().isNull()) {
            return Optional.empty();
        }
        return Optional.of(RecordReader.keyAsId(payload.map(JsonNode::toString).orElse(text)));
    }

    /** Keys that are not text, such as a long's eight bytes, are written in hexadecimal. */
    static String asText(byte[] key) {
        String text = new String(key, UTF_8);
        return text.chars().anyMatch(c -> Character.isISOControl(c) || c == 0xfffd)
                ? HexFormat.of().formatHex(key)
                : text;
    }

    /** The key as JSON, if it was written with a schema of the registry. */
    private Optional<String> decode(Headers headers, byte[] key) {
        if (registry == null) {
            return Optional.empty();
        }
        SchemaRegistry schemas = registry;
        try {
            return Frame.ofHeader(headers, "key", key)
                    .or(() -> Frame.ofPrefix(key)
                            .filter(frame -> !isNumberOrUuid(key) || isOfThisTopic(schemas.subjectsOf(frame))))
                    .map(schemas::toJson)
                    .filter(ConnectJson::isOneValue)
                    .map(json -> new String(json, UTF_8));
        } catch (InvalidDocumentException notFramedAfterAll) {
            return Optional.empty();
        }
    }

    /** A long or a binary UUID often starts with a zero byte, and its next four then pass for a schema's id. */
    private static boolean isNumberOrUuid(byte[] key) {
        return key.length == Long.BYTES || key.length == 2 * Long.BYTES;
    }

    /**
     * Whether a schema with these subjects can be that of this topic's keys. By default its subject is
     * {@code TOPIC-key}, where a mirrored topic has gained a prefix. Other naming strategies use the record's name.
     * If the registry names no subjects, the key must merely be valid, which keeps apart the keys that spell one id.
     */
    private boolean isOfThisTopic(List<String> subjects) {
        return subjects.isEmpty()
                || subjects.stream()
                        .map(subject -> subject.substring(subject.lastIndexOf(':') + 1))
                        .anyMatch(subject -> subject.endsWith("-key")
                                ? (topic + "-key").endsWith(subject)
                                : !subject.endsWith("-value"));
    }
}
