package dev.cooccur.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import dev.cooccur.index.Document;
import dev.cooccur.serdes.DocumentSerde;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.kafka.common.utils.internals.ByteUtils;
import org.jspecify.annotations.Nullable;

/**
 * Documents that arrived one after another, which the store and its changelog keep as one compressed record. Like values
 * lie together, since ids, times and text each compress far better among their own kind.
 *
 * <pre>
 * value   = 03 frame(columns) frame(texts)
 * frame   = length:vint size:vint zstd:i8{size}             length is that of the content
 * columns = count:vint gap:vint{count} id{count} timeStep:zlong{count} textLength:vint{count} rest{count}
 * id      = shared:vint length:vint utf8:i8{length}         after the first `shared` bytes of the id before
 * rest    = strings fields:vint (string strings){fields}    the terms, then each field's name and values
 * strings = count:vint string{count}
 * string  = length:vint utf8:i8{length}
 * </pre>
 *
 * A document's sequence number is the block's key plus its offset, and a gap is the number of purged offsets just before
 * it. The first time step is from 0. A text's length is in bytes, plus one; 0 stands for none. Numbers are as in {@link
 * dev.cooccur.index.format.SegmentFormat}.
 *
 * <p>{@link BlockWriter} encodes a block. Any number of threads may read a decoded one.
 */
final class DocumentBlock {
    static final byte VERSION = 3;

    /** {@code 02 length:i32 zstd((offset:u8 size:i32 document:i8{size})*)}, with each document as in its topic. */
    private static final byte VERSION_IN_ROWS = 2;

    private static final DocumentSerde ROWS = new DocumentSerde();
    private static final int BYTES_PER_DOCUMENT = Long.BYTES + 5 * Integer.BYTES;

    private final byte[] columns;
    private final byte[] texts;

    // All that follows is by index, which is a document's place among those that the block has.
    private final int[] offsets;
    private final int[] idStarts;
    private final byte[] ids;
    private final long[] times;
    private final int[] textStarts;
    private final int[] textLengths;
    private final int[] restStarts;

    private DocumentBlock(byte[] columns, byte[] texts) {
        this.columns = columns;
        this.texts = texts;
        ByteBuffer in = ByteBuffer.wrap(columns);
        int count = readVInt(in);
        offsets = new int[count];
        for (int i = 0; i < count; i++) {
            offsets[i] = (i == 0 ? 0 : offsets[i - 1] + 1) + readVInt(in);
        }
        idStarts = new int[count + 1];
        ids = readIds(in, idStarts);
        times = new long[count];
        for (int i = 0; i < count; i++) {
            times[i] = (i == 0 ? 0 : times[i - 1]) + ByteUtils.readVarlong(in);
        }
        textStarts = new int[count + 1];
        textLengths = new int[count];
        for (int i = 0; i < count; i++) {
            textLengths[i] = readVInt(in) - 1;
            textStarts[i + 1] = textStarts[i] + Math.max(0, textLengths[i]);
        }
        restStarts = new int[count];
        for (int i = 0; i < count; i++) {
            restStarts[i] = in.position();
            skipRest(in);
        }
    }

    /** Whether a stored value is a block. In format 1 it is a single document, which starts with Avro's marker. */
    static boolean isBlock(byte[] value) {
        return value[0] == VERSION || value[0] == VERSION_IN_ROWS;
    }

    static DocumentBlock decode(byte[] value) {
        try {
            ByteBuffer in = ByteBuffer.wrap(value[0] == VERSION ? value : fromRows(value));
            in.get();
            return new DocumentBlock(readFrame(in), readFrame(in));
        } catch (ZstdException e) {
            throw new DamagedStoreException("A block of documents cannot be decompressed: " + e.getMessage());
        }
    }

    int sizeInBytes() {
        return columns.length + texts.length + ids.length + BYTES_PER_DOCUMENT * offsets.length;
    }

    @Nullable
    Document document(int offset) {
        int index = Arrays.binarySearch(offsets, offset);
        return index < 0 ? null : documentAt(index);
    }

    /** Its documents, without those at the chosen offsets. */
    BlockWriter without(IntPredicate chosen) {
        BlockWriter rest = new BlockWriter();
        for (int index = 0; index < offsets.length; index++) {
            if (!chosen.test(offsets[index])) {
                rest.add(offsets[index], documentAt(index));
            }
        }
        return rest;
    }

    private Document documentAt(int index) {
        ByteBuffer in = ByteBuffer.wrap(columns);
        in.position(restStarts[index]);
        List<String> terms = readStrings(in);
        Map<String, List<String>> fields = new LinkedHashMap<>();
        for (int left = readVInt(in); left > 0; left--) {
            fields.put(readString(in), readStrings(in));
        }
        return new Document(
                new String(ids, idStarts[index], idStarts[index + 1] - idStarts[index], UTF_8),
                times[index],
                textLengths[index] < 0 ? null : new String(texts, textStarts[index], textLengths[index], UTF_8),
                terms,
                fields);
    }

    private List<String> readStrings(ByteBuffer in) {
        List<String> strings = new ArrayList<>();
        for (int left = readVInt(in); left > 0; left--) {
            strings.add(readString(in));
        }
        return strings;
    }

    private String readString(ByteBuffer in) {
        int length = readVInt(in);
        in.position(in.position() + length);
        return new String(columns, in.position() - length, length, UTF_8);
    }

    private static void skipRest(ByteBuffer in) {
        skipStrings(in, readVInt(in));
        for (int left = readVInt(in); left > 0; left--) {
            skipStrings(in, 1);
            skipStrings(in, readVInt(in));
        }
    }

    private static void skipStrings(ByteBuffer in, int count) {
        for (int i = 0; i < count; i++) {
            int length = readVInt(in);
            in.position(in.position() + length);
        }
    }

    /** Returns the whole ids, one after another, and fills in where each starts. */
    private static byte[] readIds(ByteBuffer in, int[] starts) {
        byte[] ids = {};
        for (int i = 0; i < starts.length - 1; i++) {
            int shared = readVInt(in);
            int length = readVInt(in);
            starts[i + 1] = starts[i] + shared + length;
            ids = starts[i + 1] <= ids.length ? ids : Arrays.copyOf(ids, 2 * starts[i + 1]);
            System.arraycopy(ids, starts[Math.max(0, i - 1)], ids, starts[i], shared);
            in.get(ids, starts[i] + shared, length);
        }
        return ids;
    }

    private static int readVInt(ByteBuffer in) {
        return ByteUtils.readUnsignedVarint(in);
    }

    private static byte[] readFrame(ByteBuffer in) {
        int length = readVInt(in);
        byte[] frame = new byte[readVInt(in)];
        in.get(frame, 0, frame.length);
        return Zstd.decompress(frame, length);
    }

    private static byte[] fromRows(byte[] value) {
        byte[] frame = Arrays.copyOfRange(value, 1 + Integer.BYTES, value.length);
        ByteBuffer rows =
                ByteBuffer.wrap(Zstd.decompress(frame, ByteBuffer.wrap(value).getInt(1)));
        BlockWriter block = new BlockWriter();
        while (rows.hasRemaining()) {
            int offset = Byte.toUnsignedInt(rows.get());
            byte[] document = new byte[rows.getInt()];
            rows.get(document);
            block.add(offset, ROWS.decode(document));
        }
        return block.encode();
    }
}
