package dev.cooccur.sets.exact;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.SetForm;
import org.jspecify.annotations.Nullable;

/** The methods that need only the sorted values. Costs are for sets of m and n values, m &le; n. */
public enum SortedArrays implements PairwiseMethod<int[]> {
    /** Walks both sets in step: O(m + n). Ferragina's "zipper" (Fact 8.1), Takuma's LM, Lahoti's STL. */
    MERGE {
        @Override
        public int intersect(int[] small, int[] large, int @Nullable [] into) {
            return Scans.merge(small, 0, small.length, large, 0, large.length, into, 0);
        }
    },

    /** Bisects what is left of the larger set for each value of the smaller: O(m log n). Ferragina, Fact 8.2. */
    BINARY_SEARCH {
        @Override
        public int intersect(int[] small, int[] large, int @Nullable [] into) {
            int found = 0;
            for (int i = 0, at = 0; i < small.length && at < large.length; i++) {
                at = Intersections.lowerBound(large, at, large.length, small[i]);
                if (at < large.length && large[at] == small[i]) {
                    found = Scans.emit(small[i], into, found);
                }
            }
            return found;
        }
    },

    /** Doubles its step from the last position, then bisects: O(m log(n/m)). Bentley and Yao; Ferragina, Fact 8.4. */
    GALLOPING {
        @Override
        public int intersect(int[] small, int[] large, int @Nullable [] into) {
            return Scans.gallop(small, 0, small.length, large, 0, large.length, into, 0);
        }
    },

    /**
     * Splits both sets at the median of the smaller and recurses: O(m log(n/m)). Baeza-Yates; Ferragina, Algorithm 8.1.
     */
    MUTUAL_PARTITIONING {
        @Override
        public int intersect(int[] small, int[] large, int @Nullable [] into) {
            return partition(small, 0, small.length, large, 0, large.length, into, 0);
        }
    },

    /** Whatever {@link Intersections} chooses for the two lengths. */
    KERNEL {
        @Override
        public int intersect(int[] small, int[] large, int @Nullable [] into) {
            return into == null
                    ? Intersections.count(small, 0, small.length, large, 0, large.length)
                    : Intersections.list(small, 0, small.length, large, 0, large.length, into);
        }
    };

    /** Where the recursion gives way to a merge in Ferragina's comparison. */
    private static final int MERGE_LENGTH = 32;

    @Override
    public int[] prepare(int[] values) {
        return SetForm.requireAscending(values);
    }

    @Override
    public long sizeInBytes(int[] set) {
        return Scans.bytes(set);
    }

    private static int partition(
            int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo, int @Nullable [] into, int found) {
        if (aTo - aFrom > bTo - bFrom) {
            return partition(b, bFrom, bTo, a, aFrom, aTo, into, found);
        }
        if (aFrom == aTo || bTo - bFrom <= MERGE_LENGTH) {
            return Scans.merge(a, aFrom, aTo, b, bFrom, bTo, into, found);
        }
        int median = (aFrom + aTo) >>> 1;
        int at = Intersections.lowerBound(b, bFrom, bTo, a[median]);
        found = partition(a, aFrom, median, b, bFrom, at, into, found);
        if (at < bTo && b[at] == a[median]) {
            found = Scans.emit(b[at++], into, found);
        }
        return partition(a, median + 1, aTo, b, at, bTo, into, found);
    }
}
