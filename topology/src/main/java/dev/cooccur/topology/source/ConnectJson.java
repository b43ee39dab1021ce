package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cooccur.index.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.util.Base64;
import java.util.Optional;

/** The envelope {@code {"schema": ..., "payload": ...}} in which Kafka Connect's JSON converter wraps keys and values. */
final class ConnectJson {
    private static final int MAX_DECIMAL_DIGITS = 100;

    /** Keeps numbers as they were written, since they may become ids and field values. */
    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.MAX_NESTING)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private ConnectJson() {}

    /** The JSON value, or a missing node if the bytes hold none. */
    static JsonNode parse(byte[] json) {
        try {
            return JSON.readTree(json);
        } catch (IOException | NumberFormatException notJson) {
            return JSON.missingNode();
        }
    }

    /** Whether the bytes are a JSON value with nothing before or after it, as a serializer writes one. */
    static boolean isOneValue(byte[] json) {
        return json.length > 0
                && (json[0] & 0xff) > ' '
                && (json[json.length - 1] & 0xff) > ' '
                && !new String(json, ISO_8859_1).contains("\0")
                && !parse(json).isMissingNode();
    }

    /** Like the converter, this takes an object for an envelope only if it has these two members and no other. */
    static boolean isEnvelope(JsonNode value) {
        JsonNode schema = value.path("schema");
        return value.size() == 2
                && value.has("payload")
                && (schema.isNull() || schema.path("type").isTextual());
    }

    /** The payload of a key, if the key is an envelope. */
    static Optional<JsonNode> keyPayload(String key) {
        JsonNode value = key.startsWith("{") ? parse(key.getBytes(UTF_8)) : JSON.missingNode();
        return isEnvelope(value) ? Optional.of(value.get("payload")) : Optional.empty();
    }

    /** The payload of an envelope, with the times and decimals that its schema marks written as people write them. */
    static JsonNode payload(JsonNode envelope) {
        return readable(envelope.get("schema"), envelope.get("payload"));
    }

    private static JsonNode readable(JsonNode schema, JsonNode value) {
        String type = schema.path("name").asText();
        if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                String name = field.path("field").asText();
                if (struct.has(name)) {
                    struct.set(name, readable(field, struct.get(name)));
                }
            }
            return struct;
        }
        try {
            if (value.isIntegralNumber()) {
                return ConnectTypes.asTime(type, value.asLong())
                        .<JsonNode>map(TextNode::valueOf)
                        .orElse(value);
            }
            int scale = schema.at("/parameters/scale").asInt();
            if (value.isTextual()
                    && type.equals("org.apache.kafka.connect.data.Decimal")
                    && Math.max(value.asText().length(), Math.abs((long) scale)) <= MAX_DECIMAL_DIGITS) {
                return TextNode.valueOf(
                        new BigDecimal(new BigInteger(Base64.getDecoder().decode(value.asText())), scale)
                                .toPlainString());
            }
            return value;
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException notOfItsType) {
            return value;
        }
    }
}
