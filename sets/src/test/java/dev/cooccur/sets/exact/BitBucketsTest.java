package dev.cooccur.sets.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BitBucketsTest {
    /** The paper counts from 1, draws bits from the left, and has buckets of 4: each is moved to a bucket of 64. */
    @Test
    void lahotisTransformedPostingList() {
        int[] values = IntStream.of(1, 3, 7, 13, 15, 18, 19, 20)
                .map(v -> (v - 1) / 4 * Long.SIZE + (v - 1) % 4)
                .toArray();
        BitBuckets.Buckets buckets = BitBuckets.MERGING.prepare(values);

        assertThat(IntStream.of(buckets.numbers).map(number -> number + 1)).containsExactly(1, 2, 4, 5);
        assertThat(IntStream.range(0, 4).mapToObj(i -> Long.reverse(buckets.words[i]) >>> 60))
                .containsExactly(0b1010L, 0b0010L, 0b1010L, 0b0111L);
    }
}
