package dev.cooccur.index.shard;

import dev.cooccur.index.StaleSnapshotException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Frames the parts of a segment and cuts them into chunks.
 *
 * <pre>
 * part = version:i8 length:i32 crc32c:i32 body:i8{length}      big-endian; the checksum covers the body
 * </pre>
 *
 * Chunk {@code n} holds the part's bytes from {@code n * MAX_CHUNK_BYTES} on.
 */
final class PartStore {
    private static final byte VERSION = 1;
    private static final int HEADER_BYTES = 1 + 2 * Integer.BYTES;

    private PartStore() {}

    static List<Chunk> chunks(SegmentPart part, byte[] body) {
        byte[] framed = ByteBuffer.allocate(HEADER_BYTES + body.length)
                .put(VERSION)
                .putInt(body.length)
                .putInt(checksum(body))
                .put(body)
                .array();
        List<Chunk> chunks = new ArrayList<>();
        for (int start = 0; start < framed.length; start += ShardStorage.MAX_CHUNK_BYTES) {
            int end = Math.min(framed.length, start + ShardStorage.MAX_CHUNK_BYTES);
            chunks.add(new Chunk(part, chunks.size(), Arrays.copyOfRange(framed, start, end)));
        }
        return chunks;
    }

    static byte[] read(ShardStorage storage, long segment, SegmentPart part) {
        ByteBuffer first = ByteBuffer.wrap(chunk(storage, segment, part, 0));
        int version = first.get();
        if (version != VERSION) {
            throw new IllegalStateException(
                    "segment " + segment + " has format version " + version + ", but this release reads version "
                            + VERSION + "; use the release that wrote it, or a later one");
        }
        int length = first.getInt();
        int checksum = first.getInt();
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(first.array(), HEADER_BYTES, first.remaining());
        for (int number = 1; joined.size() < length; number++) {
            joined.writeBytes(chunk(storage, segment, part, number));
        }
        byte[] body = joined.toByteArray();
        if (body.length != length || checksum(body) != checksum) {
            throw new IllegalStateException("part " + part + " of segment " + segment + " fails its checksum");
        }
        return body;
    }

    private static byte[] chunk(ShardStorage storage, long segment, SegmentPart part, int number) {
        byte[] bytes = storage.chunk(segment, part, number);
        if (bytes == null) {
            throw new StaleSnapshotException(
                    "chunk " + number + " of part " + part + " of segment " + segment + " is not in the store");
        }
        return bytes;
    }

    private static int checksum(byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(body);
        return (int) crc.getValue();
    }
}
