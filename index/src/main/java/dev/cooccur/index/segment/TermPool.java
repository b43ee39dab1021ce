package dev.cooccur.index.segment;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Distinct terms in one byte array, numbered in order of arrival and found by hash: about 20 bytes a term beside its
 * own, and no objects.
 *
 * <p>One thread adds. It only appends and fills empty slots, and arrays grow by copying, so any thread may read a
 * {@link #snapshot} without a lock.
 */
public final class TermPool {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int FIRST_CAPACITY = 16;

    /** Keeps a word of room after the last term, for {@link #orderKey}. */
    private byte[] bytes;

    private int[] starts;
    private int[] hashes;

    /** Open addressing, at most half full. Each slot holds a term's number plus one, or 0. */
    private int[] slots;

    private int size;

    public TermPool() {
        bytes = new byte[FIRST_CAPACITY * Long.BYTES];
        starts = new int[FIRST_CAPACITY + 1];
        hashes = new int[FIRST_CAPACITY];
        slots = new int[2 * FIRST_CAPACITY];
    }

    private TermPool(TermPool source) {
        bytes = source.bytes;
        starts = source.starts;
        hashes = source.hashes;
        slots = source.slots;
        size = source.size;
    }

    /** The terms so far. Nothing may be added to the result. */
    public TermPool snapshot() {
        return new TermPool(this);
    }

    public int size() {
        return size;
    }

    /** The total length of its terms. */
    public int termBytes() {
        return starts[size];
    }

    public long sizeInBytes() {
        return bytes.length + (long) Integer.BYTES * (starts.length + hashes.length + slots.length);
    }

    /** The term's number, or {@link Segment#ABSENT}. */
    public int find(TermKey key) {
        int hash = key.hash();
        for (int slot = key.home(slots.length); ; slot = (slot + 1) & (slots.length - 1)) {
            int term = slots[slot] - 1;
            // Terms go in by ascending number, so the slot of a later term was still empty for all of a snapshot's.
            if (term < 0 || term >= size) {
                return Segment.ABSENT;
            }
            if (hashes[term] == hash && length(term) == key.length && key.matches(bytes, starts[term])) {
                return term;
            }
        }
    }

    /** The term's number, which is the former {@link #size} if the term is new. */
    public int add(TermKey key) {
        int known = find(key);
        if (known != Segment.ABSENT) {
            return known;
        }
        if (size == hashes.length) {
            grow();
        }
        int end = starts[size] + key.length;
        if (end + Long.BYTES > bytes.length) {
            bytes = Arrays.copyOf(bytes, end + end / 2 + Long.BYTES);
        }
        System.arraycopy(key.bytes, key.from, bytes, starts[size], key.length);
        starts[size + 1] = end;
        hashes[size] = key.hash();
        link(size);
        return size++;
    }

    public TermKey read(int term, TermKey into) {
        return into.refer(bytes, starts[term], length(term), hashes[term]);
    }

    /** The term's first 8 bytes, as an unsigned number. The smaller key comes first in order; equal keys say nothing. */
    public long orderKey(int term) {
        long word = (long) WORDS.get(bytes, starts[term]);
        int length = length(term);
        return length >= Long.BYTES ? word : word & ~(-1L >>> (Byte.SIZE * length));
    }

    private int length(int term) {
        return starts[term + 1] - starts[term];
    }

    private void grow() {
        starts = Arrays.copyOf(starts, 2 * size + 1);
        hashes = Arrays.copyOf(hashes, 2 * size);
        slots = new int[4 * size];
        for (int term = 0; term < size; term++) {
            link(term);
        }
    }

    private void link(int term) {
        int slot = TermKey.home(hashes[term], slots.length);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = term + 1;
    }
}
