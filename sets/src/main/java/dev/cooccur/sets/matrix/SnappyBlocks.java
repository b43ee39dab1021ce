package dev.cooccur.sets.matrix;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.xerial.snappy.Snappy;

/**
 * Counts in blocks that Snappy compresses one by one. A read decompresses its whole block unless that was the last one
 * read, and for the sake of that cache only one thread may read.
 */
final class SnappyBlocks implements PackedCounts {
    /** The length that Lahoti, Nicholson and Taneva found best. */
    private static final int BLOCK = 128;

    private final byte[] compressed;
    private final int[] offsets;
    private final int[] cached = new int[BLOCK];
    private int cachedBlock = -1;

    SnappyBlocks(int[] counts) {
        offsets = new int[(counts.length + BLOCK - 1) / BLOCK + 1];
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] buffer = new byte[Snappy.maxCompressedLength(BLOCK * Integer.BYTES)];
        try {
            for (int block = 0; block + 1 < offsets.length; block++) {
                int length = Math.min(BLOCK, counts.length - block * BLOCK);
                System.arraycopy(counts, block * BLOCK, cached, 0, length);
                out.write(buffer, 0, Snappy.rawCompress(cached, 0, length * Integer.BYTES, buffer, 0));
                offsets[block + 1] = out.size();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Snappy could not compress the matrix", e);
        }
        compressed = out.toByteArray();
    }

    @Override
    public int get(int index) {
        int block = index / BLOCK;
        if (block != cachedBlock) {
            try {
                Snappy.rawUncompress(compressed, offsets[block], offsets[block + 1] - offsets[block], cached, 0);
            } catch (IOException e) {
                throw new UncheckedIOException("Snappy could not decompress block " + block + " of the matrix", e);
            }
            cachedBlock = block;
        }
        return cached[index % BLOCK];
    }

    @Override
    public long sizeInBytes() {
        return compressed.length + (long) offsets.length * Integer.BYTES;
    }
}
