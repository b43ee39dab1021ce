package dev.cooccur.index.format;

import dev.cooccur.index.StaleSnapshotException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.apache.lucene.store.ByteArrayDataInput;

/**
 * One part of a segment, framed and cut into chunks for the store.
 *
 * <pre>
 * part = format:i8 length:i32 crc32c:i32 body:i8{length}      big-endian; the checksum covers the body
 * </pre>
 *
 * Chunk {@code n} holds the part's bytes from {@code n * MAX_CHUNK_BYTES} on.
 */
public final class StoredPart {
    private static final int HEADER_BYTES = 1 + 2 * Integer.BYTES;

    private final SegmentPart part;
    private final ByteBuffer body;
    private final int checksum;

    StoredPart(SegmentPart part, ByteBuffer body) {
        this.part = part;
        this.body = body;
        this.checksum = checksum(body);
    }

    public int chunks() {
        return (HEADER_BYTES + body.limit() - 1) / ShardStorage.MAX_CHUNK_BYTES + 1;
    }

    /** About the length of one chunk. */
    public int chunkBytes() {
        return Math.min(ShardStorage.MAX_CHUNK_BYTES, HEADER_BYTES + body.limit());
    }

    public void putChunk(ShardStorage storage, long segment, int number) {
        int start = number * ShardStorage.MAX_CHUNK_BYTES;
        ByteBuffer chunk =
                ByteBuffer.allocate(Math.min(ShardStorage.MAX_CHUNK_BYTES, HEADER_BYTES + body.limit() - start));
        if (number == 0) {
            chunk.put((byte) SegmentFormat.VERSION).putInt(body.limit()).putInt(checksum);
        }
        chunk.put(body.slice(Math.max(0, start - HEADER_BYTES), chunk.remaining()));
        storage.putChunk(segment, part, number, chunk.array());
    }

    int checksum() {
        return checksum;
    }

    /** Reads a part's body from the store, and checks it. */
    static ByteArrayDataInput read(ShardStorage storage, SegmentInfo segment, SegmentPart part) {
        ByteBuffer first = ByteBuffer.wrap(chunk(storage, segment, part, 0));
        int format = first.get();
        if (format != segment.format() || format > SegmentFormat.VERSION) {
            throw new IllegalStateException("segment " + segment.id() + " has format version " + format
                    + ", but this release reads versions up to " + SegmentFormat.VERSION
                    + "; use the release that wrote it, or a later one");
        }
        ByteBuffer body = ByteBuffer.allocate(first.getInt());
        int checksum = first.getInt();
        body.put(first);
        for (int number = 1; body.hasRemaining(); number++) {
            body.put(chunk(storage, segment, part, number));
        }
        if (checksum(body.flip()) != checksum) {
            throw new IllegalStateException("part " + part + " of segment " + segment.id() + " fails its checksum");
        }
        return new ByteArrayDataInput(body.array());
    }

    private static byte[] chunk(ShardStorage storage, SegmentInfo segment, SegmentPart part, int number) {
        byte[] bytes = storage.chunk(segment.id(), part, number);
        if (bytes == null) {
            throw new StaleSnapshotException(
                    "chunk " + number + " of part " + part + " of segment " + segment.id() + " is not in the store");
        }
        return bytes;
    }

    private static int checksum(ByteBuffer body) {
        CRC32C crc = new CRC32C();
        crc.update(body.duplicate());
        return (int) crc.getValue();
    }
}
