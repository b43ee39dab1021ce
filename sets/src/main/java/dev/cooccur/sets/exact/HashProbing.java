package dev.cooccur.sets.exact;

import dev.cooccur.sets.SetForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks up each value of the smaller set in a hash table of the larger: O(m) expected (Lahoti, Nicholson and Taneva,
 * sections 3 and 5). Tables are at most half full and probed quadratically. Where a set is too short to have a table,
 * or the two are too close in length, they are merged.
 */
public final class HashProbing implements PairwiseMethod<HashProbing.Table> {
    /** The paper's GDHASH: a table for every set, used for every pair. */
    public static final HashProbing ALWAYS = new HashProbing(1, 1);

    /** The paper's ULTIMATE, with its thresholds t1 and t2. */
    public static final HashProbing ULTIMATE = new HashProbing(100, 10);

    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final int minLength;
    private final int minRatio;

    /** A set, with its table if it is long enough for one. */
    public static final class Table {
        private final int[] values;
        /** Zero marks a free slot, so the value zero is held apart. */
        private final int[] slots;

        private final boolean hasZero;

        private Table(int[] values, boolean hashed) {
            this.values = values;
            hasZero = Arrays.binarySearch(values, 0) >= 0;
            slots = new int[hashed ? 2 * Integer.highestOneBit(2 * values.length - 1) : 0];
            for (int i = 0; hashed && i < values.length; i++) {
                slots[find(values[i])] = values[i];
            }
        }

        /** Steps of 1, 2, 3... reach every slot of a power of two, and half are free, so the search ends. */
        private int find(int value) {
            int mask = slots.length - 1;
            int slot = (value * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
            for (int step = 1; slots[slot] != value && slots[slot] != 0; step++) {
                slot = (slot + step) & mask;
            }
            return slot;
        }
    }

    /**
     * @param minLength the length from which a set gets a table
     * @param minRatio the ratio of lengths from which the table is used
     */
    public HashProbing(int minLength, int minRatio) {
        if (minLength < 1 || minRatio < 1) {
            throw new IllegalArgumentException("thresholds start at 1, but are " + minLength + " and " + minRatio);
        }
        this.minLength = minLength;
        this.minRatio = minRatio;
    }

    @Override
    public Table prepare(int[] values) {
        return new Table(SetForm.requireAscending(values), values.length >= minLength);
    }

    @Override
    public int intersect(Table small, Table large, int @Nullable [] into) {
        if (large.slots.length == 0 || large.values.length < (long) minRatio * small.values.length) {
            return SortedArrays.MERGE.intersect(small.values, large.values, into);
        }
        int found = 0;
        for (int value : small.values) {
            if (value == 0 ? large.hasZero : large.slots[large.find(value)] == value) {
                found = Scans.emit(value, into, found);
            }
        }
        return found;
    }

    @Override
    public long sizeInBytes(Table set) {
        return Scans.bytes(set.values) + Scans.bytes(set.slots);
    }
}
