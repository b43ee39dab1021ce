package dev.cooccur.sets.exact;

import dev.cooccur.sets.SetForm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The &radic;N largest sets of a collection of N values, ranked from the largest, and turned inside out: for each
 * element, the ranks of the large sets that hold it. Preprocessing then costs only as much as the sets overlap.
 */
final class LargeSets {
    static final int SMALL = -1;

    /** N. */
    final long totalValues;
    /** The large sets by rank. */
    final int[][] sets;
    /** The rank of every set of the collection, or {@link #SMALL}. */
    final int[] ranks;
    /** The distinct values of the large sets, ascending. */
    final int[] elements;
    /** Element {@code e} is in the sets ranked {@code holders[starts[e], starts[e + 1])}, ascending. */
    final int[] starts;

    final int[] holders;

    LargeSets(int[][] all) {
        totalValues = Arrays.stream(all)
                .mapToLong(set -> SetForm.requireAscending(set).length)
                .sum();
        int[] large = largest(all.length, i -> all[i].length, totalValues);
        sets = Arrays.stream(large).mapToObj(i -> all[i]).toArray(int[][]::new);
        ranks = positions(large, all.length);

        long[] postings =
                new long[Arrays.stream(sets).mapToInt(set -> set.length).sum()];
        for (int rank = 0, at = 0; rank < sets.length; rank++) {
            for (int value : sets[rank]) {
                postings[at++] = ((long) value << 32) | rank;
            }
        }
        Arrays.sort(postings);
        holders = Arrays.stream(postings).mapToInt(posting -> (int) posting).toArray();
        starts = IntStream.rangeClosed(0, postings.length)
                .filter(at -> at == 0 || at == postings.length || postings[at] >> 32 != postings[at - 1] >> 32)
                .toArray();
        elements = Arrays.stream(starts, 0, starts.length - 1)
                .map(at -> (int) (postings[at] >> 32))
                .toArray();
    }

    /** Returns the &radic;cost largest of {@code count} sets, the largest first, leaving out empty ones. */
    static int[] largest(int count, IntUnaryOperator size, long cost) {
        return IntStream.range(0, count)
                .filter(i -> size.applyAsInt(i) > 0)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -size.applyAsInt(i)))
                .limit((long) Math.sqrt((double) cost))
                .mapToInt(i -> i)
                .toArray();
    }

    /** Returns where each of {@code count} sets stands in {@code chosen}, or {@link #SMALL}. */
    static int[] positions(int[] chosen, int count) {
        int[] positions = new int[count];
        Arrays.fill(positions, SMALL);
        for (int i = 0; i < chosen.length; i++) {
            positions[chosen[i]] = i;
        }
        return positions;
    }
}
