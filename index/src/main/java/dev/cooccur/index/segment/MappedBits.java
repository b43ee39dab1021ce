package dev.cooccur.index.segment;

import java.nio.ByteBuffer;

/** A bitset in a mapped file, laid out as {@link DocSet#bits}. */
public final class MappedBits {
    private final ByteBuffer bytes;
    private final int offset;
    private final int words;

    MappedBits(ByteBuffer bytes, int offset, int words) {
        this.bytes = bytes;
        this.offset = offset;
        this.words = words;
    }

    /** The number of bits that are also set in another bitset, within the words {@code [fromWord, toWord)}. */
    public int countCommon(long[] other, int fromWord, int toWord) {
        int count = 0;
        for (int i = fromWord; i < toWord; i++) {
            count += Long.bitCount(word(i) & other[i]);
        }
        return count;
    }

    /** The number of a list's documents that are in this set. */
    public int count(DocList documents) {
        int count = 0;
        for (int i = 0; i < documents.size(); i++) {
            count += bit(documents.get(i));
        }
        return count;
    }

    /** Those of some documents that are in this set. */
    public DocSet intersect(DocSet documents) {
        if (documents.size() < words / 2) {
            return documents.filter(document -> bit(document) != 0);
        }
        long[] copy = new long[words];
        for (int i = 0; i < words; i++) {
            copy[i] = word(i);
        }
        return documents.intersect(copy);
    }

    private int bit(int document) {
        return (int) (word(document >>> 6) >>> document) & 1;
    }

    private long word(int index) {
        return bytes.getLong(offset + Long.BYTES * index);
    }
}
