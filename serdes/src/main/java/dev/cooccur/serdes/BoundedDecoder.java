package dev.cooccur.serdes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads Avro values from an array, and believes no length or count that exceeds the bytes that are left. */
public final class BoundedDecoder {
    /** Reads one item of an array or one value of a map. It must consume at least a byte. */
    public interface ItemReader<E> {
        E read(BoundedDecoder in) throws IOException;
    }

    private final byte[] bytes;
    private final BinaryDecoder decoder;

    BoundedDecoder(byte[] bytes, int offset) {
        this.bytes = bytes;
        decoder = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
    }

    public int readInt() throws IOException {
        return decoder.readInt();
    }

    public long readLong() throws IOException {
        return decoder.readLong();
    }

    public boolean readBoolean() throws IOException {
        return decoder.readBoolean();
    }

    public double readDouble() throws IOException {
        return decoder.readDouble();
    }

    public String readString() throws IOException {
        int length = bounded(decoder.readLong(), "length");
        return new String(bytes, advance(length), length, UTF_8);
    }

    public byte[] readBytes() throws IOException {
        int length = bounded(decoder.readLong(), "length");
        int start = advance(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    /** Reads the branch of a union {@code ["null", T]}, and tells whether a T follows. */
    public boolean readPresence() throws IOException {
        int branch = decoder.readIndex();
        if (branch != 0 && branch != 1) {
            throw new IOException("a union of two types has branch " + branch + " before byte " + position());
        }
        return branch == 1;
    }

    public @Nullable String readOptionalString() throws IOException {
        return readPresence() ? readString() : null;
    }

    public List<String> readStrings() throws IOException {
        return readArray(BoundedDecoder::readString);
    }

    public <E> List<E> readArray(ItemReader<E> reader) throws IOException {
        int count = readBlockCount();
        if (count == 0) {
            return List.of();
        }
        List<E> items = new ArrayList<>(count);
        for (; count > 0; count = readBlockCount()) {
            for (int i = 0; i < count; i++) {
                items.add(reader.read(this));
            }
        }
        return items;
    }

    /** Reads a map, keeping the order of its entries. */
    public <V> Map<String, V> readMap(ItemReader<V> reader) throws IOException {
        int count = readBlockCount();
        if (count == 0) {
            return Map.of();
        }
        Map<String, V> entries = new LinkedHashMap<>();
        for (; count > 0; count = readBlockCount()) {
            for (int i = 0; i < count; i++) {
                entries.put(readString(), reader.read(this));
            }
        }
        return entries;
    }

    void expectEnd() throws IOException {
        if (position() < bytes.length) {
            throw new IOException("it ends at byte " + position() + ", but more follows");
        }
    }

    /** Checks that what is left is one value of the schema, so that Avro's own readers may trust its lengths. */
    void expectOnly(Schema schema) throws IOException {
        skip(schema);
        expectEnd();
    }

    private Schema skip(Schema schema) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    skip(field.schema());
                }
            }
            case ARRAY -> readArray(in -> skip(schema.getElementType()));
            case MAP -> readMap(in -> skip(schema.getValueType()));
            case UNION -> skip(schema.getTypes().get(decoder.readIndex()));
            case STRING, BYTES -> readBytes();
            case INT, LONG, ENUM, BOOLEAN -> readLong();
            case FLOAT -> decoder.readFloat();
            case DOUBLE -> readDouble();
            case FIXED -> decoder.skipFixed(schema.getFixedSize());
            case NULL -> decoder.readNull();
        }
        return schema;
    }

    /** A negative count is followed by the block's size in bytes, which only helps readers that skip it. */
    private int readBlockCount() throws IOException {
        long count = decoder.readLong();
        if (count < 0) {
            decoder.readLong();
        }
        return bounded(count < 0 ? -count : count, "count");
    }

    private int bounded(long claimed, String what) throws IOException {
        int position = position();
        if (claimed < 0 || claimed > bytes.length - position) {
            throw new IOException("a %s of %d at byte %d does not fit".formatted(what, claimed, position));
        }
        return (int) claimed;
    }

    private int advance(int length) throws IOException {
        int start = position();
        decoder.skipFixed(length);
        return start;
    }

    private int position() throws IOException {
        return bytes.length - decoder.inputStream().available();
    }
}
