package dev.cooccur.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DocListTest {
    @Test
    void aUnionHoldsEachDocumentOfEitherPartOnce() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            DocList one = somePart(random);
            DocList other = somePart(random);

            assertThat(documents(one.union(other)).toArray())
                    .as("seed %d", seed)
                    .isEqualTo(IntStream.concat(documents(one), documents(other))
                            .distinct()
                            .sorted()
                            .toArray());
        }
    }

    private static DocList somePart(Random random) {
        int[] values =
                random.ints(random.nextInt(20), 0, 40).distinct().sorted().toArray();
        return new DocList(values, 0, values.length).within(random.nextInt(10), 30 + random.nextInt(11));
    }

    private static IntStream documents(DocList list) {
        return Arrays.stream(list.values(), list.from(), list.to());
    }
}
