package dev.cooccur.sets.exact;

import dev.cooccur.sets.Intersections;
import org.jspecify.annotations.Nullable;

/** The textbook loops that other methods end in. Each takes the number of values found so far and returns it raised. */
final class Scans {
    private Scans() {}

    static int emit(int value, int @Nullable [] into, int found) {
        if (into != null) {
            into[found] = value;
        }
        return found + 1;
    }

    static int merge(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo, int @Nullable [] into, int found) {
        int i = aFrom;
        int j = bFrom;
        // With < for !=, HotSpot splits this into nested counted loops, whose set-up makes it several times slower.
        while (i != aTo && j != bTo) {
            int x = a[i];
            int y = b[j];
            if (x < y) {
                i++;
            } else if (x > y) {
                j++;
            } else {
                found = emit(x, into, found);
                i++;
                j++;
            }
        }
        return found;
    }

    /** Looks for each value of the shorter slice in the longer. */
    static int gallop(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo, int @Nullable [] into, int found) {
        if (aTo - aFrom > bTo - bFrom) {
            return gallop(b, bFrom, bTo, a, aFrom, aTo, into, found);
        }
        for (int i = aFrom, at = bFrom; i < aTo && at < bTo; i++) {
            at = Intersections.gallop(b, at, bTo, a[i]);
            if (at < bTo && b[at] == a[i]) {
                found = emit(a[i], into, found);
            }
        }
        return found;
    }

    static long bytes(int[] values) {
        return (long) values.length * Integer.BYTES;
    }

    static long bytes(long[] words) {
        return (long) words.length * Long.BYTES;
    }
}
