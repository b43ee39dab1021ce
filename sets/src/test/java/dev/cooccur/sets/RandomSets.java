package dev.cooccur.sets;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Generated sets, and the naive answers to check against. */
public final class RandomSets {
    private RandomSets() {}

    /** A set in {@code [0, universe)} of any order of size, scattered or in bursts. */
    public static int[] next(Random random, int universe) {
        int size = (int) Math.pow(Math.min(universe, 3_000) + 1, random.nextDouble());
        int burst = random.nextBoolean() ? 1 : 1 + random.nextInt(100);
        return random.ints(size / burst, 0, universe)
                .flatMap(start -> IntStream.range(start, (int) Math.min(universe, (long) start + burst)))
                .sorted()
                .distinct()
                .toArray();
    }

    public static int[] common(int[] a, int[] b) {
        return Arrays.stream(a).filter(v -> Arrays.binarySearch(b, v) >= 0).toArray();
    }
}
