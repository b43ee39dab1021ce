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
    private int position;

    // The block that was entered last.
    private int first;
    private int width;
    private long startBit;

    PostingsCursor(ByteBuffer bytes, int offset, int size, int documentBits) {
        this.bytes = bytes;
        this.offset = offset;
        this.size = size;
        this.width = documentBits;
        this.startBit = (long) offset * Byte.SIZE;
    }

    public int size() {
        return size;
    }

    /** Passes every document below {@code target}, as reading them one by one would, and returns the new position. */
    public int skipTo(int target) {
        if (position < size && target > 0) {
            position = Math.max(position, rank(target));
        }
        return position;
    }

    /** Skips to a target, and returns the first document that is left, or {@link #END}. It does not pass that one. */
    public int advance(int target) {
        if (skipTo(target) == size) {
            return END;
        }
        enter(position / BLOCK);
        return first + distance(position % BLOCK);
    }

    /** Passes the documents below {@code end}, and returns them. */
    public DocList readBelow(int end) {
        int from = position;
        int[] documents = new int[skipTo(end) - from];
        for (int at = from; at < position; ) {
            enter(at / BLOCK);
            int stop = Math.min(position, (at / BLOCK + 1) * BLOCK);
            for (; at < stop; at++) {
                documents[at - from] = first + distance(at & (BLOCK - 1));
            }
        }
        return new DocList(documents, 0, documents.length);
    }

    /** Passes the documents below {@code end}, and counts those that are in a bitset. */
    public int countBelow(int end, long[] bits) {
        int at = position;
        int last = skipTo(end);
        int count = 0;
        while (at < last) {
            enter(at / BLOCK);
            int stop = Math.min(last, (at / BLOCK + 1) * BLOCK);
            for (; at < stop; at++) {
                int document = first + distance(at & (BLOCK - 1));
                count += (int) (bits[document >>> 6] >>> document) & 1;
            }
        }
        return count;
    }

    /** The number of documents below a target, if that is not below the position. Neither search has a branch. */
    private int rank(int target) {
        int block = position / BLOCK;
        for (int blocks = (size - 1) / BLOCK + 1 - block; blocks > 1; blocks -= blocks / 2) {
            int middleFirst = bytes.getInt(offset + SKIP_BYTES * (block + blocks / 2)) >>> WIDTH_BITS;
            block += (blocks / 2) & ((middleFirst - target) >> 31);
        }
        enter(block);
        int wanted = target - first;
        int index = 0;
        for (int length = Math.min(BLOCK, size - block * BLOCK); length > 1; length -= length / 2) {
            index += (length / 2) & ((distance(index + length / 2) - wanted) >> 31);
        }
        return block * BLOCK + index + (distance(index) < wanted ? 1 : 0);
    }

    private void enter(int block) {
        if (size > BLOCK) {
            long skip = bytes.getLong(offset + SKIP_BYTES * block);
            first = (int) skip >>> WIDTH_BITS;
            width = (int) skip & ((1 << WIDTH_BITS) - 1);
            startBit = (skip >>> Integer.SIZE) * Byte.SIZE;
        }
    }

    private int distance(int index) {
        return (int) PackedArray.bitsAt(bytes, startBit + (long) index * width) & ((1 << width) - 1);
    }
}
