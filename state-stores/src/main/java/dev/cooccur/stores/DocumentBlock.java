package dev.cooccur.stores;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import dev.cooccur.index.Document;
import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.serdes.DocumentSerde;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Documents that arrived one after another, which the store and its changelog keep as one compressed record.
 *
 * <pre>
 * value   = 02 length:i32 zstd(entry*)                  big-endian; length is that of the entries
 * entry   = offset:u8 size:i32 document:i8{size}        by ascending offset; a Document as in its topic
 * </pre>
 *
 * A document's sequence number is the block's key plus its offset. A purge leaves gaps in the offsets. One thread fills
 * a block; any number may read one that is no longer added to.
 */
final class DocumentBlock {
    /** Large enough for text to compress to about two fifths, small enough to read one document in some 20 µs. */
    private static final int TARGET_BYTES = 16 * 1024;

    private static final byte VERSION = 2;
    private static final int HEADER_BYTES = 1 + Integer.BYTES;
    private static final int LEVEL = 1;
    private static final DocumentSerde DOCUMENTS = new DocumentSerde();

    /** Where each offset's document starts in {@code entries}, or 0. */
    private final int[] starts = new int[DocumentAddress.MAX_BLOCK_DOCUMENTS];

    private ByteBuffer entries;

    DocumentBlock() {
        entries = ByteBuffer.allocate(0);
    }

    /** Whether a stored value is a block. In format 1 it is a single document, which starts with Avro's marker. */
    static boolean isBlock(byte[] value) {
        return value[0] == VERSION;
    }

    static DocumentBlock decode(byte[] value) {
        DocumentBlock block = new DocumentBlock();
        byte[] raw = new byte[ByteBuffer.wrap(value).getInt(1)];
        try {
            Zstd.decompressByteArray(raw, 0, raw.length, value, HEADER_BYTES, value.length - HEADER_BYTES);
        } catch (ZstdException e) {
            throw new DamagedStoreException("A block of documents cannot be decompressed: " + e.getMessage());
        }
        block.entries = ByteBuffer.wrap(raw);
        while (block.entries.hasRemaining()) {
            int offset = Byte.toUnsignedInt(block.entries.get());
            int size = block.entries.getInt();
            block.starts[offset] = block.entries.position();
            block.entries.position(block.starts[offset] + size);
        }
        return block;
    }

    static byte[] encode(Document document) {
        return DOCUMENTS.encode(document);
    }

    byte[] encode() {
        int length = entries.position();
        byte[] value = new byte[HEADER_BYTES + (int) Zstd.compressBound(length)];
        ByteBuffer.wrap(value).put(VERSION).putInt(length);
        long size = Zstd.compressByteArray(
                value, HEADER_BYTES, value.length - HEADER_BYTES, entries.array(), 0, length, LEVEL);
        return Arrays.copyOf(value, HEADER_BYTES + (int) size);
    }

    boolean isEmpty() {
        return entries.position() == 0;
    }

    int sizeInBytes() {
        return entries.position();
    }

    /** Whether a block that is not empty should take another document. */
    boolean hasRoom(long offset, byte[] document) {
        return offset < starts.length && entries.position() + HEADER_BYTES + document.length <= TARGET_BYTES;
    }

    void add(int offset, byte[] document) {
        int needed = entries.position() + HEADER_BYTES + document.length;
        if (needed > entries.capacity()) {
            entries = ByteBuffer.allocate(Math.max(needed, TARGET_BYTES)).put(entries.flip());
        }
        starts[offset] = entries.put((byte) offset).putInt(document.length).position();
        entries.put(document);
    }

    @Nullable
    Document document(int offset) {
        return starts[offset] == 0 ? null : DOCUMENTS.decode(bytes(offset));
    }

    /** A copy without the documents at the chosen offsets. */
    DocumentBlock without(IntPredicate chosen) {
        DocumentBlock rest = new DocumentBlock();
        for (int offset = 0; offset < starts.length; offset++) {
            if (starts[offset] != 0 && !chosen.test(offset)) {
                rest.add(offset, bytes(offset));
            }
        }
        return rest;
    }

    private byte[] bytes(int offset) {
        int start = starts[offset];
        return Arrays.copyOfRange(entries.array(), start, start + entries.getInt(start - Integer.BYTES));
    }
}
