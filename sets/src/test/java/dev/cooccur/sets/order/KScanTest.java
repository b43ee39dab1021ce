package dev.cooccur.sets.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.sets.RandomSets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KScanTest {
    @Test
    void everyDocumentIsPlacedOnce() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            int[][] documents = Stream.generate(() -> RandomSets.next(random, 50))
                    .limit(seed)
                    .toArray(int[][]::new);
            int[] order = KScan.order(documents, 1 + random.nextInt(2 * seed + 1), seed);

            Arrays.sort(order);
            assertThat(order)
                    .as("seed %d", seed)
                    .isEqualTo(IntStream.range(0, seed).toArray());
        }
    }

    @Test
    void interleavedTopicsComeApart() {
        int[][] documents = IntStream.range(0, 200)
                .mapToObj(d -> new int[] {d % 4, 4 + d % 4, 8 + d % 8, 100 + d})
                .toArray(int[][]::new);
        int[] order = KScan.order(documents, 4, 1);

        assertThat(IntStream.range(1, 200).filter(at -> order[at] % 4 != order[at - 1] % 4))
                .containsExactly(50, 100, 150);
    }
}
