package dev.cooccur.topology.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an Avro value of any schema as plain JSON, so that it is mapped to a document as JSON is. Unions lose their
 * wrappers, and times become ISO 8601.
 *
 * <p>Avro's own readers allocate whatever length a value claims and recurse as deep as its schema lets them. Here both
 * come from strangers, so each length is checked against the bytes that are left, and depth and output are limited.
 */
final class AvroAsJson {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int MAX_DECIMAL_DIGITS = 100;

    private final BinaryDecoder in;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final JsonGenerator out;

    private AvroAsJson(byte[] avro, int offset) throws IOException {
        in = DecoderFactory.get().binaryDecoder(avro, offset, avro.length - offset, null);
        out = JSON.createGenerator(bytes);
    }

    /** Throws {@link InvalidDocumentException} unless the bytes from {@code offset} on are one value of the schema. */
    static byte[] convert(Schema schema, byte[] avro, int offset) {
        try {
            AvroAsJson conversion = new AvroAsJson(avro, offset);
            conversion.copy(schema, 0);
            conversion.out.close();
            if (!conversion.in.isEnd()) {
                throw new IOException("more bytes follow the value");
            }
            return conversion.bytes.toByteArray();
        } catch (IOException | AvroRuntimeException | DateTimeException | ArithmeticException e) {
            throw new InvalidDocumentException(
                    "cannot read the Avro value as " + schema.getFullName() + ": "
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too early"),
                    e);
        }
    }

    private void copy(Schema schema, int depth) throws IOException {
        if (depth > Limits.MAX_NESTING) {
            throw new IOException("it is nested deeper than the limit of " + Limits.MAX_NESTING);
        }
        // Nulls and empty records take no bytes, so only the output can bound an array of them.
        if (bytes.size() > Limits.MAX_ROW_BYTES) {
            throw new IOException("it unpacks to more than the limit of " + (Limits.MAX_ROW_BYTES >> 20) + " MiB");
        }
        switch (schema.getType()) {
            case RECORD -> {
                out.writeStartObject();
                for (Schema.Field field : schema.getFields()) {
                    out.writeFieldName(field.name());
                    copy(field.schema(), depth + 1);
                }
                out.writeEndObject();
            }
            case ARRAY -> {
                out.writeStartArray();
                for (long left = blockCount(); left > 0; left = left == 1 ? blockCount() : left - 1) {
                    copy(schema.getElementType(), depth + 1);
                }
                out.writeEndArray();
            }
            case MAP -> {
                out.writeStartObject();
                for (long left = blockCount(); left > 0; left = left == 1 ? blockCount() : left - 1) {
                    out.writeFieldName(readString());
                    copy(schema.getValueType(), depth + 1);
                }
                out.writeEndObject();
            }
            case UNION -> copy(pick(schema.getTypes()), depth);
            case ENUM -> out.writeString(pick(schema.getEnumSymbols()));
            case STRING -> out.writeString(readString());
            case BYTES -> writeBytes(read(in.readLong()), schema.getLogicalType());
            case FIXED -> writeBytes(read(schema.getFixedSize()), schema.getLogicalType());
            case INT, LONG -> writeInteger(in.readLong(), schema);
            case FLOAT -> out.writeNumber(in.readFloat());
            case DOUBLE -> out.writeNumber(in.readDouble());
            case BOOLEAN -> out.writeBoolean(in.readBoolean());
            case NULL -> out.writeNull();
        }
    }

    private void writeInteger(long value, Schema schema) throws IOException {
        LogicalType type = schema.getLogicalType();
        Optional<String> time = ConnectTypes.asTime(schema.getProp("connect.name"), value);
        String name = type == null ? "" : type.getName();
        if (time.isPresent()) {
            out.writeString(time.get());
        } else if (name.equals("date")) {
            out.writeString(LocalDate.ofEpochDay(value).toString());
        } else if (name.contains("timestamp-")) {
            ChronoUnit unit = name.endsWith("millis")
                    ? ChronoUnit.MILLIS
                    : name.endsWith("micros") ? ChronoUnit.MICROS : ChronoUnit.NANOS;
            String instant = Instant.EPOCH.plus(value, unit).toString();
            out.writeString(name.startsWith("local-") ? instant.replace("Z", "") : instant);
        } else {
            out.writeNumber(value);
        }
    }

    private void writeBytes(byte[] value, @Nullable LogicalType type) throws IOException {
        if (type instanceof LogicalTypes.Decimal decimal
                && value.length > 0
                && Math.max(value.length, decimal.getScale()) <= MAX_DECIMAL_DIGITS) {
            out.writeString(new BigDecimal(new BigInteger(value), decimal.getScale()).toPlainString());
        } else {
            out.writeString(HexFormat.of().formatHex(value));
        }
    }

    /** A negative count is followed by the block's size in bytes. */
    private long blockCount() throws IOException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
        }
        return Math.absExact(count);
    }

    private <T> T pick(List<T> choices) throws IOException {
        int index = in.readInt();
        if (index < 0 || index >= choices.size()) {
            throw new IOException("it picks choice " + index + " of a union or enum that has " + choices.size());
        }
        return choices.get(index);
    }

    private String readString() throws IOException {
        return new String(read(in.readLong()), StandardCharsets.UTF_8);
    }

    private byte[] read(long length) throws IOException {
        int left = in.inputStream().available();
        if (length < 0 || length > left) {
            throw new IOException("it claims a length of " + length + " where " + left + " bytes are left");
        }
        byte[] value = new byte[(int) length];
        in.readFixed(value);
        return value;
    }
}
