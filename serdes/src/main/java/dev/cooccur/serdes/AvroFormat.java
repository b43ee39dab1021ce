package dev.cooccur.serdes;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe serde for one kind of record in Avro's single-object encoding:
 *
 * <pre>C3 01, the CRC-64-AVRO fingerprint of the writer's schema (8 bytes, little-endian), the Avro body</pre>
 *
 * <p>The fingerprint is the record's version. Only the schemas given to the constructor are read, so a sender cannot
 * supply a hostile one. To evolve a format, add a schema file, put it first, and change {@link #write} and {@link #read}
 * to match; records of earlier versions reach {@code read} through Avro's schema resolution.
 *
 * <p>Subclasses move fields straight between the codec and the domain type. Generated classes would copy each document
 * once more, and would have to be declared trusted for the whole JVM.
 */
public abstract class AvroFormat<T> implements Serde<T> {
    private static final short MARKER = 0x01C3;
    private static final int HEADER_BYTES = Short.BYTES + Long.BYTES;

    private static final EncoderFactory ENCODERS = EncoderFactory.get();

    /** Every document is encoded twice, and a new encoder and stream would be several times its size. */
    private static final ThreadLocal<Output> OUTPUT = ThreadLocal.withInitial(Output::new);

    /** A thread does not keep a stream that has grown past this. */
    private static final int MAX_KEPT_BYTES = 16 << 10;

    private final Schema schema;
    private final long fingerprint;
    private final byte[] header;
    private final Map<Long, Schema> earlierVersions = new HashMap<>();

    /** Writes with the first schema, and reads all of them. */
    protected AvroFormat(Schema schema, Schema... earlier) {
        this.schema = schema;
        fingerprint = SchemaNormalization.parsingFingerprint64(schema);
        header = ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(MARKER)
                .putLong(fingerprint)
                .array();
        for (Schema version : earlier) {
            earlierVersions.put(SchemaNormalization.parsingFingerprint64(version), version);
        }
    }

    /** Parses schema files that lie beside this class and returns the last, which may name types of the others. */
    protected static Schema load(String... files) {
        Schema.Parser parser = new Schema.Parser();
        Schema last = null;
        for (String file : files) {
            try (InputStream in = Objects.requireNonNull(AvroFormat.class.getResourceAsStream(file), file)) {
                last = parser.parse(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Objects.requireNonNull(last);
    }

    /** Writes the fields in the order of the current schema. It must not call {@link #encode}. */
    protected abstract void write(T value, Encoder out) throws IOException;

    /** Reads the fields in the order of the current schema. */
    protected abstract T read(BoundedDecoder in) throws IOException;

    /** The schema that is written. */
    public final Schema schema() {
        return schema;
    }

    public final byte[] encode(T value) {
        Output output = OUTPUT.get();
        boolean reusable = false;
        try {
            output.bytes.reset();
            output.encoder.writeFixed(header);
            write(value, output.encoder);
            output.encoder.flush();
            reusable = output.bytes.size() <= MAX_KEPT_BYTES;
            return output.bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (!reusable) {
                OUTPUT.remove();
            }
        }
    }

    private static final class Output {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final BinaryEncoder encoder = ENCODERS.binaryEncoder(bytes, null);
    }

    /**
     * Decodes any bytes in time and memory proportional to their length.
     *
     * @throws MalformedRecordException unless they are exactly one record of a known version
     */
    public final T decode(byte[] bytes) {
        long version = fingerprintOf(bytes);
        try {
            BoundedDecoder in = version == fingerprint
                    ? new BoundedDecoder(bytes, HEADER_BYTES)
                    : new BoundedDecoder(upgrade(bytes, version), 0);
            T value = read(in);
            in.expectEnd();
            return value;
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            String cause = Objects.requireNonNullElse(e.getMessage(), "it ends too early");
            throw new MalformedRecordException(
                    "The Avro %s of %d bytes cannot be read: %s".formatted(schema.getName(), bytes.length, cause), e);
        }
    }

    /** Whether some bytes have the header that this format writes. It tells apart the records that share a topic. */
    public final boolean hasHeader(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && Arrays.equals(bytes, 0, HEADER_BYTES, header, 0, HEADER_BYTES);
    }

    private long fingerprintOf(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < HEADER_BYTES || buffer.getShort() != MARKER) {
            throw new MalformedRecordException("Expected an Avro %s with the header %s, but the value starts with [%s]"
                    .formatted(schema.getName(), HexFormat.of().formatHex(header), start(bytes)));
        }
        long version = buffer.getLong();
        if (version != fingerprint && !earlierVersions.containsKey(version)) {
            throw new MalformedRecordException(
                    "The header %s names no schema of %s that this version of Cooccur knows; it writes %s"
                            .formatted(start(bytes), schema.getName(), start(header)));
        }
        return version;
    }

    private static String start(byte[] bytes) {
        return HexFormat.of().formatHex(Arrays.copyOf(bytes, Math.min(bytes.length, HEADER_BYTES)));
    }

    /** Rewrites a record of an earlier version as a body of the current one. */
    private byte[] upgrade(byte[] bytes, long version) throws IOException {
        Schema written = Objects.requireNonNull(earlierVersions.get(version));
        new BoundedDecoder(bytes, HEADER_BYTES).expectOnly(written);
        // Avro checks an array's count against the bytes left by the size of the reader's items, which may have grown.
        // The counts were checked above, so it gets a stream that does not tell what is left.
        InputStream unsized = new BufferedInputStream(new ByteArrayInputStream(bytes, HEADER_BYTES, bytes.length));
        Object datum = new GenericDatumReader<>(written, schema)
                .read(null, DecoderFactory.get().directBinaryDecoder(unsized, null));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema).write(datum, ENCODERS.directBinaryEncoder(body, null));
        return body.toByteArray();
    }

    /** Writes one item of an array. */
    protected interface ItemWriter<E> {
        void write(E item, Encoder out) throws IOException;
    }

    protected static <E> void writeArray(List<E> items, Encoder out, ItemWriter<E> writer) throws IOException {
        out.writeArrayStart();
        out.setItemCount(items.size());
        for (E item : items) {
            out.startItem();
            writer.write(item, out);
        }
        out.writeArrayEnd();
    }

    protected static void writeStrings(List<String> strings, Encoder out) throws IOException {
        writeArray(strings, out, (string, encoder) -> encoder.writeString(string));
    }

    /** Writes the union {@code ["null", "string"]}. */
    protected static void writeOptional(@Nullable String string, Encoder out) throws IOException {
        out.writeIndex(string == null ? 0 : 1);
        if (string != null) {
            out.writeString(string);
        }
    }

    @Override
    public final Serializer<T> serializer() {
        return (topic, value) -> value == null ? null : encode(value);
    }

    @Override
    public final Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : decode(bytes);
    }
}
