package dev.cooccur.sets;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Intersects sets in place. A set is a slice {@code values[from, to)} in strictly ascending order, so that many sets
 * can share one array, or a bitset in which value {@code v} is bit {@code v % 64} of word {@code v / 64}.
 */
public final class Intersections {
    /** A merge reads every value of the longer list; from this ratio of lengths on, skipping them is cheaper. */
    private static final int GALLOP_RATIO = 4;

    /** Enough searches side by side to hide each one's wait for memory; more only widens the range they bisect. */
    private static final int BATCH = 16;

    private Intersections() {}

    /** Returns the number of values in both slices. */
    public static int count(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        return intersect(a, aFrom, aTo, b, bFrom, bTo, null);
    }

    /**
     * Writes the values in both slices to the start of {@code into}, ascending, and returns their number. {@code into}
     * needs room for the shorter slice, and may be the array of a slice that starts at 0.
     */
    public static int list(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo, int[] into) {
        return intersect(a, aFrom, aTo, b, bFrom, bTo, into);
    }

    /** Returns how many values of the slice are in the bitset, which must be long enough for all of them. */
    public static int countInBits(int[] values, int from, int to, long[] bits) {
        int count = 0;
        for (int i = from; i < to; i++) {
            int value = values[i];
            count += (int) (bits[value >>> 6] >>> value) & 1;
        }
        return count;
    }

    /** Returns the number of bits set in both bitsets within words {@code [fromWord, toWord)}. */
    public static int countCommonBits(long[] a, long[] b, int fromWord, int toWord) {
        int count = 0;
        for (int i = fromWord; i < toWord; i++) {
            count += Long.bitCount(a[i] & b[i]);
        }
        return count;
    }

    /**
     * Returns the first index of the slice whose value is at least {@code target}, or {@code to}, in time logarithmic
     * in its distance from {@code from}.
     */
    public static int gallop(int[] values, int from, int to, int target) {
        int low = from;
        int step = 1;
        while (step <= to - low && values[low + step - 1] < target) {
            low += step;
            step <<= 1;
        }
        return lowerBound(values, low, low + Math.min(step - 1, to - low), target);
    }

    /** Returns the first index of the slice whose value is at least {@code target}, or {@code to}, by bisection. */
    public static int lowerBound(int[] values, int from, int to, int target) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] < target) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * Returns {@link #lowerBound} for each of many slices, none of them empty. The searches advance in step and without
     * branches, which takes a fraction of the time of one after another.
     */
    public static int[] lowerBounds(int[] values, int[] from, int[] to, int target) {
        int[] places = from.clone();
        int[] lengths = new int[from.length];
        int longest = 0;
        for (int i = 0; i < from.length; i++) {
            lengths[i] = to[i] - from[i];
            longest = Math.max(longest, lengths[i]);
        }
        for (; longest > 1; longest -= longest / 2) {
            for (int i = 0; i < places.length; i++) {
                int half = lengths[i] >>> 1;
                places[i] += half & allOnesIfBelow(values[places[i] + half], target);
                lengths[i] -= half;
            }
        }
        for (int i = 0; i < places.length; i++) {
            places[i] -= allOnesIfBelow(values[places[i]], target);
        }
        return places;
    }

    private static int allOnesIfBelow(int value, int target) {
        return (int) (((long) value - target) >> 63);
    }

    private static int intersect(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo, int @Nullable [] into) {
        if ((bTo - bFrom) / GALLOP_RATIO >= aTo - aFrom) {
            return search(a, aFrom, aTo, b, bFrom, bTo, into);
        }
        if ((aTo - aFrom) / GALLOP_RATIO >= bTo - bFrom) {
            return search(b, bFrom, bTo, a, aFrom, aTo, into);
        }
        return merge(a, aFrom, aTo, b, bFrom, bTo, into);
    }

    private static int merge(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo, int @Nullable [] into) {
        int count = 0;
        int i = aFrom;
        int j = bFrom;
        while (i < aTo && j < bTo) {
            int x = a[i];
            int y = b[j];
            if (into != null && x == y) {
                into[count] = x;
            }
            // Arithmetic in place of branches, which would be mispredicted half of the time.
            int aIsBehind = (int) (((long) x - y) >>> 63);
            int bIsBehind = (int) (((long) y - x) >>> 63);
            count += 1 - aIsBehind - bIsBehind;
            i += 1 - bIsBehind;
            j += 1 - aIsBehind;
        }
        return count;
    }

    private static int search(
            int[] few, int fewFrom, int fewTo, int[] many, int manyFrom, int manyTo, int @Nullable [] into) {
        int count = 0;
        int at = manyFrom;
        int i = fewFrom;
        if (fewTo - i >= BATCH) {
            int[] places = new int[BATCH];
            for (; fewTo - i >= BATCH; i += BATCH) {
                int last = Math.min(manyTo - 1, gallop(many, at, manyTo, few[i + BATCH - 1]));
                bisectTogether(few, i, many, at, last, places);
                for (int k = 0; k < BATCH; k++) {
                    int match = many[places[k]] == few[i + k] ? 1 : 0;
                    if (into != null && match == 1) {
                        into[count] = few[i + k];
                    }
                    count += match;
                }
                at = last;
            }
        }
        for (; i < fewTo; i++) {
            int value = few[i];
            at = gallop(many, at, manyTo, value);
            if (at == manyTo) {
                break;
            }
            if (many[at] == value) {
                if (into != null) {
                    into[count] = value;
                }
                count++;
                at++;
            }
        }
        return count;
    }

    /**
     * Finds the only places in {@code many[first..last]} where a batch of values could be. The searches advance in step
     * and without branches, so the processor overlaps their reads and has nothing to mispredict.
     */
    private static void bisectTogether(int[] few, int from, int[] many, int first, int last, int[] places) {
        Arrays.fill(places, first);
        for (int length = last - first + 1; length > 1; length -= length / 2) {
            int half = length / 2;
            for (int k = 0; k < BATCH; k++) {
                places[k] += half & allOnesIfBelow(many[places[k] + half - 1], few[from + k]);
            }
        }
    }
}
