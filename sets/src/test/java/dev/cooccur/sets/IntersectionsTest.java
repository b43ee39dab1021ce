package dev.cooccur.sets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntersectionsTest {
    private static final int UNIVERSE = 4_096;

    @Test
    void slicesIntersectWithoutTheirSurroundings() {
        for (int seed = 0; seed < 2_000; seed++) {
            Random random = new Random(seed);
            int[] a = RandomSets.next(random, UNIVERSE);
            int[] b = RandomSets.next(random, UNIVERSE);
            int aTo = a.length - random.nextInt(a.length / 4 + 1);
            int bFrom = random.nextInt(b.length / 4 + 1);
            int bTo = b.length - random.nextInt(b.length / 4 + 1);
            int[] expected = RandomSets.common(Arrays.copyOf(a, aTo), Arrays.copyOfRange(b, bFrom, bTo));

            assertThat(Intersections.count(b, bFrom, bTo, a, 0, aTo))
                    .as("seed %d", seed)
                    .isEqualTo(expected.length);
            int listed = Intersections.list(a, 0, aTo, b, bFrom, bTo, a);
            assertThat(Arrays.copyOf(a, listed)).as("in place, seed %d", seed).isEqualTo(expected);
        }
    }

    @Test
    void bitsetsCountWithinTheirRange() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int[] a = RandomSets.next(random, UNIVERSE);
            int[] b = RandomSets.next(random, UNIVERSE);
            int[] inRange = Arrays.stream(RandomSets.common(a, b))
                    .filter(v -> v >= 640 && v < 3_200)
                    .toArray();
            int from = Intersections.lowerBound(a, 0, a.length, 640);
            int to = Intersections.gallop(a, from, a.length, 3_200);

            assertThat(Intersections.countInBits(a, from, to, bits(b)))
                    .as("seed %d", seed)
                    .isEqualTo(inRange.length);
            assertThat(Intersections.countCommonBits(bits(a), bits(b), 10, 50))
                    .as("seed %d", seed)
                    .isEqualTo(inRange.length);
        }
    }

    @Test
    void searchesInStepFindWhatEachWouldAlone() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int[] values =
                    random.ints(500, -UNIVERSE, UNIVERSE).distinct().sorted().toArray();
            int[] from = random.ints(random.nextInt(20), 0, values.length).toArray();
            int[] to = Arrays.stream(from)
                    .map(first -> first + 1 + (random.nextBoolean() ? 0 : random.nextInt(values.length - first)))
                    .toArray();
            int target = values[random.nextInt(values.length)] + random.nextInt(2);
            int[] expected = new int[from.length];
            Arrays.setAll(expected, i -> Intersections.lowerBound(values, from[i], to[i], target));

            assertThat(Intersections.lowerBounds(values, from, to, target))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
        }
    }

    private static long[] bits(int[] values) {
        BitSet bits = new BitSet();
        Arrays.stream(values).forEach(bits::set);
        return Arrays.copyOf(bits.toLongArray(), UNIVERSE / Long.SIZE);
    }
}
