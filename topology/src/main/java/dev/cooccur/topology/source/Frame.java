package dev.cooccur.topology.source;

import dev.cooccur.index.InvalidDocumentException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * A key or value as Confluent's serializers write it: a payload, and the registry's name for its schema.
 *
 * <pre>
 * before the payload                             00, the id in 4 bytes
 * header __key_schema_id or __value_schema_id    the same, or 01 and the schema's GUID in 16 bytes
 * </pre>
 *
 * @param schema the schema's path in the registry, such as {@code /schemas/ids/7}
 * @param offset where the payload starts in {@code bytes}
 */
record Frame(String schema, byte[] bytes, int offset) {
    private static final int ID_BYTES = 1 + Integer.BYTES;
    private static final int GUID_BYTES = 1 + 2 * Long.BYTES;
    private static final int GLUE_BYTES = 2 + 2 * Long.BYTES;

    /** The frame that the header of this {@code part}, "key" or "value", describes. It wins over a prefix. */
    static Optional<Frame> ofHeader(Headers headers, String part, byte[] bytes) {
        Header header = headers.lastHeader("__" + part + "_schema_id");
        if (header == null || header.value() == null) {
            return Optional.empty();
        }
        ByteBuffer id = ByteBuffer.wrap(header.value());
        if (id.limit() >= GUID_BYTES && id.get(0) == 1) {
            return Optional.of(new Frame(
                    "/schemas/guids/" + new UUID(id.getLong(1), id.getLong(1 + Long.BYTES)), bytes, 0));
        }
        return Optional.of(new Frame(
                schemaOf(header.value())
                        .orElseThrow(() -> new InvalidDocumentException(
                                "the header " + header.key() + " holds neither a schema's id nor its GUID")),
                bytes,
                0));
    }

    static Optional<Frame> ofPrefix(byte[] bytes) {
        return schemaOf(bytes).map(schema -> new Frame(schema, bytes, ID_BYTES));
    }

    /** Registries number their schemas from 1. */
    private static Optional<String> schemaOf(byte[] bytes) {
        int id = bytes.length >= ID_BYTES && bytes[0] == 0
                ? ByteBuffer.wrap(bytes).getInt(1)
                : 0;
        return id > 0 ? Optional.of("/schemas/ids/" + id) : Optional.empty();
    }

    /** Rejects a value that is framed for another kind of registry, since its bytes could pass for text. */
    static void refuseForeign(Headers headers, byte[] value) {
        boolean apicurio =
                value.length > Long.BYTES && ByteBuffer.wrap(value).getInt() == 0 && value[Integer.BYTES] == 0;
        for (Header header : headers) {
            apicurio |= header.key().startsWith("apicurio.value.") && !isJsonObject(value);
        }
        if (apicurio) {
            throw new InvalidDocumentException(
                    "the value has Apicurio's schema id, in 8 bytes or in a header, which cannot be read;"
                            + " have its producer write Confluent's 4-byte prefix");
        }
        if (value.length > GLUE_BYTES && value[0] == 3 && (value[1] == 0 || value[1] == 5)) {
            throw new InvalidDocumentException(
                    "the value is framed for the AWS Glue Schema Registry, which cannot be read");
        }
    }

    static boolean isJsonObject(byte[] value) {
        return value.length > 0 && value[0] == '{';
    }

    /** The schema's id or GUID. */
    String id() {
        return schema.substring(schema.lastIndexOf('/') + 1);
    }

    byte[] payload() {
        return Arrays.copyOfRange(bytes, offset, bytes.length);
    }
}
