package dev.cooccur.stores;

import dev.cooccur.index.format.SegmentPart;
import java.nio.ByteBuffer;
import org.apache.kafka.common.utils.Bytes;

/**
 * The tables of a shard's store. A key is the table's letter and then big-endian numbers, so keys sort as they do.
 *
 * <pre>
 * 'c' segment:8 part:1 number:4   a chunk of a sealed segment
 * 'd' sequence:8                  a DocumentBlock; from format 1, an IndexedDocument or its first 512 KiB
 * 'k' segment:8 part:1 number:4   nothing: lists the chunks, so that finding them does not read them
 * 'm'                             the Manifest
 * 'o' sequence:8 number:4         from format 1, the further pieces of a long document, from 1; the last is short
 * 't' sequence:8                  nothing: the document was deleted or replaced
 * 'v'                             the version of this layout, 4 bytes; always the store's last key
 * </pre>
 *
 * For example, chunk 2 of the postings of segment 7 has the key {@code 63 0000000000000007 70 00000002}.
 */
enum Table {
    CHUNKS('c'),
    DOCUMENTS('d'),
    CHUNK_KEYS('k'),
    MANIFEST('m'),
    OVERFLOW('o'),
    TOMBSTONES('t'),
    VERSION('v');

    private final byte prefix;

    Table(char prefix) {
        this.prefix = (byte) prefix;
    }

    Bytes key() {
        return finish(start(0));
    }

    Bytes key(long number) {
        return finish(start(Long.BYTES).putLong(number));
    }

    Bytes key(long sequence, int piece) {
        return finish(start(Long.BYTES + Integer.BYTES).putLong(sequence).putInt(piece));
    }

    Bytes key(long segment, SegmentPart part, int number) {
        return finish(start(Long.BYTES + 1 + Integer.BYTES)
                .putLong(segment)
                .put(part.code())
                .putInt(number));
    }

    /** The key of this table that has the same numbers as one of another. */
    Bytes keyLike(Bytes other) {
        byte[] key = other.get().clone();
        key[0] = prefix;
        return Bytes.wrap(key);
    }

    boolean holds(Bytes key) {
        return key.get()[0] == prefix;
    }

    /** The sequence or segment number in a key. */
    static long number(Bytes key) {
        return ByteBuffer.wrap(key.get()).getLong(1);
    }

    private ByteBuffer start(int length) {
        return ByteBuffer.allocate(1 + length).put(prefix);
    }

    private static Bytes finish(ByteBuffer key) {
        byte[] bytes = new byte[key.position()];
        key.get(0, bytes);
        return Bytes.wrap(bytes);
    }
}
