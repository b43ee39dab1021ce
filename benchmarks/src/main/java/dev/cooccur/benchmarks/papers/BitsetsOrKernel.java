package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.exact.SetIndex;
import dev.cooccur.sets.exact.SortedArrays;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts as a sealed segment would with no budget for its filters. The sizing rule gives the longest lists filters that are exact bitsets, and these
 * take the place of ULTIMATE's hash tables.
 */
final class BitsetsOrKernel implements SetIndex {
    static final String NAME = "kernel+bitsets";

    private final int[][] lists;
    private final long[][] bitsets;
    private final long bytes;

    BitsetsOrKernel(Workload workload) {
        lists = workload.sets();
        int kthLength = lists[Math.min(TopTermsTrial.K, lists.length) - 1].length;
        FilterShape exact = new FilterShape(workload.universe(), 1, 1);
        bitsets = Arrays.stream(lists)
                .takeWhile(list -> FilterShape.ratioFor(kthLength, list.length) == 1)
                .map(list -> CardinalityFilter.of(exact, list, 0, list.length).words())
                .toArray(long[][]::new);
        bytes = workload.plainBytes() + bitsets.length * exact.expectedBytes(0);
    }

    @Override
    public int intersect(int i, int j, int @Nullable [] into) {
        int longer = Math.min(i, j);
        int shorter = Math.max(i, j);
        int[] values = lists[shorter];
        if (into != null || longer >= bitsets.length) {
            return SortedArrays.KERNEL.intersect(values, lists[longer], into);
        }
        long[] bits = bitsets[longer];
        return shorter < bitsets.length && bits.length < values.length
                ? Intersections.countCommonBits(bits, bitsets[shorter], 0, bits.length)
                : Intersections.countInBits(values, 0, values.length, bits);
    }

    @Override
    public long sizeInBytes() {
        return bytes;
    }
}
