package dev.cooccur.index.segment;

import static dev.cooccur.index.segment.Postings.BLOCK;
import static dev.cooccur.index.segment.Postings.SKIP_BYTES;
import static dev.cooccur.index.segment.Postings.WIDTH_BITS;

import dev.cooccur.index.file.PackedArray;
import java.nio.ByteBuffer;

/**
 * Reads one posting list of a sealed segment in place. It belongs to one thread.
 *
 * <p>A cursor has a <em>position</em>: the number of postings that it has passed. That is 0 at first and {@link #size}
 * once the list is exhausted, and it never falls. Every call is legal in every state.
 */
public final class PostingsCursor {
    /** What {@link #advance} returns when no document is left. */
    public static final int END = Integer.MAX_VALUE;

    private final ByteBuffer bytes;
    private final int offset;
    private final int size;
    private final int documents;
    private int position;

    PostingsCursor(ByteBuffer bytes, int offset, int size, int documents) {
        this.bytes = bytes;
        this.offset = offset;
        this.size = size;
        this.documents = documents;
    }

    public int size() {
        return size;
    }

    /** Passes every document below {@code target}, as reading them one by one would, and returns the new position. */
    public int skipTo(int target) {
        if (target >= documents) {
            position = size;
        } else if (position < size && target > 0) {
            int block = position / BLOCK;
            for (int blocks = blocks() - block; blocks > 1; blocks -= blocks / 2) {
                block = narrow(block, blocks / 2, target);
            }
            position = Math.max(position, rankIn(block, target));
        }
        return position;
    }

    /** Skips to a target, and returns the first document that is left, or {@link #END}. It does not pass that one. */
    public int advance(int target) {
        return skipTo(target) == size ? END : document(skip(position / BLOCK), position % BLOCK);
    }

    /** The number of the list's documents in {@code [first, end)}, wherever the cursor is. It does not move. */
    int countBetween(int first, int end) {
        // Each step of a search waits for a read, so two side by side take little longer than one.
        int lowBlock = 0;
        int highBlock = 0;
        for (int blocks = blocks(); blocks > 1; blocks -= blocks / 2) {
            lowBlock = narrow(lowBlock, blocks / 2, first);
            highBlock = narrow(highBlock, blocks / 2, end);
        }
        return (end >= documents ? size : rankIn(highBlock, end)) - (first == 0 ? 0 : rankIn(lowBlock, first));
    }

    /** Passes the documents below {@code end}, and returns them. */
    public DocList readBelow(int end) {
        int from = position;
        int last = skipTo(end);
        int[] found = new int[last - from + 1];
        for (int at = from; at < last; at = (at | (BLOCK - 1)) + 1) {
            long skip = skip(at / BLOCK);
            int first = first(skip);
            int width = width(skip);
            int mask = (1 << width) - 1;
            long bit = bit(skip, at % BLOCK);
            // One read yields two documents. A second one too many is overwritten, or lands in the spare place.
            for (int i = at - from, stop = blockEnd(at, last) - from; i < stop; i += 2, bit += 2L * width) {
                long two = PackedArray.bitsAt(bytes, bit);
                found[i] = first + ((int) two & mask);
                found[i + 1] = first + ((int) (two >>> width) & mask);
            }
        }
        return new DocList(found, 0, last - from);
    }

    /** Passes the documents below {@code end}, and counts those that are in a bitset. */
    public int countBelow(int end, long[] bits) {
        int count = 0;
        for (int at = position, last = skipTo(end); at < last; at = (at | (BLOCK - 1)) + 1) {
            long skip = skip(at / BLOCK);
            int first = first(skip);
            int width = width(skip);
            int mask = (1 << width) - 1;
            long bit = bit(skip, at % BLOCK);
            int left = blockEnd(at, last) - at;
            for (; left > 1; left -= 2, bit += 2L * width) {
                long two = PackedArray.bitsAt(bytes, bit);
                count += probe(bits, first + ((int) two & mask)) + probe(bits, first + ((int) (two >>> width) & mask));
            }
            count += left == 0 ? 0 : probe(bits, first + ((int) PackedArray.bitsAt(bytes, bit) & mask));
        }
        return count;
    }

    private int blocks() {
        return (size + BLOCK - 1) / BLOCK;
    }

    /** One step of a binary search, without a branch, for the last block that starts below a target. */
    private int narrow(int block, int half, int target) {
        int first = bytes.getInt(offset + SKIP_BYTES * (block + half)) >>> WIDTH_BITS;
        return block + (half & ((first - target) >> 31));
    }

    /** The number of documents below a target, given that no later block has one. */
    private int rankIn(int block, int target) {
        long skip = skip(block);
        int index = 0;
        for (int length = Math.min(BLOCK, size - block * BLOCK); length > 1; length -= length / 2) {
            index += (length / 2) & ((document(skip, index + length / 2) - target) >> 31);
        }
        return block * BLOCK + index + ((document(skip, index) - target) >>> 31);
    }

    /** A block's skip entry as one word. A short list has none, and gets one that describes it. */
    private long skip(int block) {
        return size > BLOCK
                ? bytes.getLong(offset + SKIP_BYTES * block)
                : ((long) offset << Integer.SIZE) | PackedArray.bitsFor(documents);
    }

    private int document(long skip, int index) {
        return first(skip) + ((int) PackedArray.bitsAt(bytes, bit(skip, index)) & ((1 << width(skip)) - 1));
    }

    private static int first(long skip) {
        return (int) skip >>> WIDTH_BITS;
    }

    private static int width(long skip) {
        return (int) skip & ((1 << WIDTH_BITS) - 1);
    }

    private static long bit(long skip, int index) {
        return (skip >>> Integer.SIZE) * Byte.SIZE + (long) index * width(skip);
    }

    private static int blockEnd(int at, int last) {
        return Math.min(last, (at | (BLOCK - 1)) + 1);
    }

    private static int probe(long[] bits, int document) {
        return (int) (bits[document >>> 6] >>> document) & 1;
    }
}
