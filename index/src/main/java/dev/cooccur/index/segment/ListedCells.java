package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** For each row of {@link RowTails}, the cells with the highest keys in descending order, and a bound on all other keys. */
public final class ListedCells {
    private final PackedArray bounds;
    private final PackedArray starts;
    private final PackedArray terms;
    private final PackedArray counts;

    ListedCells(FileInput in) {
        bounds = new PackedArray(in);
        starts = new PackedArray(in);
        terms = new PackedArray(in);
        counts = new PackedArray(in);
    }

    /** The highest key among a row's cells that are not listed. */
    public int bound(int row) {
        return bounds.get(row);
    }

    /** The terms that are listed for a row. */
    public int[] terms(int row) {
        return ofRow(terms, row);
    }

    /** The documents that each of {@link #terms} shares with the row's term. */
    public int[] counts(int row) {
        return ofRow(counts, row);
    }

    private int[] ofRow(PackedArray all, int row) {
        int[] values = new int[starts.get(row + 1) - starts.get(row)];
        all.copy(starts.get(row), values.length, values, 0);
        return values;
    }

    /** Takes the rows in order. */
    static final class Writer {
        private final IntArrayList bounds = new IntArrayList();
        private final IntArrayList starts = IntArrayList.of(0);
        private final IntArrayList terms = new IntArrayList();
        private final IntArrayList counts = new IntArrayList();

        /**
         * Lists at most {@code room} cells of the next row, and returns its bound.
         *
         * @param met the terms of the row's cells, up to {@code length}
         * @param keys the key of each of those
         * @param cells the count of each, by term
         */
        int addRow(int[] met, int[] keys, int length, int[] cells, int room) {
            int bound = leastBound(keys, length, room);
            long[] listed = new long[room];
            int found = 0;
            for (int i = 0; i < length; i++) {
                if (keys[i] > bound) {
                    listed[found++] = ((long) -keys[i] << Integer.SIZE) | met[i];
                }
            }
            Arrays.sort(listed, 0, found);
            for (int i = 0; i < found; i++) {
                terms.add((int) listed[i]);
                counts.add(cells[(int) listed[i]]);
            }
            bounds.add(bound);
            starts.add(terms.size());
            return bound;
        }

        void write(FileOutput out) {
            for (IntArrayList values : new IntArrayList[] {bounds, starts, terms, counts}) {
                PackedArray.write(out, values.elements(), values.size());
            }
        }

        /** The least number that at most {@code room} keys exceed. */
        private static int leastBound(int[] keys, int length, int room) {
            int bound = 0;
            for (int i = 0; i < length; i++) {
                bound = Math.max(bound, keys[i]);
            }
            if (room == 0) {
                return bound;
            }
            int[] withKey = new int[bound + 1];
            for (int i = 0; i < length; i++) {
                withKey[keys[i]]++;
            }
            for (int left = room; bound > 0 && withKey[bound] <= left; bound--) {
                left -= withKey[bound];
            }
            return bound;
        }
    }
}
