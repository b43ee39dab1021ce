package dev.cooccur.input.ids;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Reproduces the numbers that version 0.1.0 gave to rows of large files, so that the documents stored under them can be
 * replaced. After 393,000 distinct keys it asked a Bloom filter, and numbered every possible repeat by its position.
 */
final class FormerNumbering {
    private static final int COUNTED_KEYS = 393_000;
    private static final int FILTER_BITS = 1 << 26;

    private final LongOpenHashSet counted = new LongOpenHashSet();
    private final BitSet filter = new BitSet();
    private long position;

    /** The number that the next row had, given its true {@code occurrence}. */
    long number(byte[] digest, int occurrence) {
        long hash = ByteBuffer.wrap(digest).getLong();
        position++;
        if (counted.size() < COUNTED_KEYS || counted.contains(hash)) {
            counted.add(hash);
            return occurrence;
        }
        boolean seen = true;
        for (int shift = 0; shift < 57; shift += 19) {
            int bit = (int) (hash >>> shift) & (FILTER_BITS - 1);
            seen &= filter.get(bit);
            filter.set(bit);
        }
        return seen ? position : 1;
    }
}
