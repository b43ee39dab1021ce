package dev.cooccur.sets.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.cooccur.sets.RandomSets;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CardinalityFilterTest {
    @Test
    void figureTwoOfThePaper() {
        Map<Integer, Integer> h = Map.of(0, 1, 2, 2, 3, 4, 5, 0, 7, 2, 8, 0, 10, 2, 11, 1, 12, 4, 14, 4);
        CardinalityFilter.Hash hash = (value, layer, words) -> h.get(value);
        FilterShape shape = new FilterShape(15, 3, 1);
        CardinalityFilter a = CardinalityFilter.of(shape, hash, new int[] {7, 8, 10, 12, 14}, 0, 5);
        CardinalityFilter b = CardinalityFilter.of(shape, hash, new int[] {0, 2, 3, 5, 7, 10, 11, 14}, 0, 8);

        assertThat(bytes(a)).isEqualTo(bytes(new CardinalityFilter(shape, new long[] {0b10101}, new int[] {10, 14})));
        assertThat(bytes(b))
                .isEqualTo(bytes(new CardinalityFilter(shape, new long[] {0b10111}, new int[] {7, 10, 11, 14})));
        assertThat(a.bound(b)).isEqualTo(3 + 2);
    }

    @Test
    void aBoundLiesBetweenTheTrueSizeAndTheSmallerSet() {
        for (int seed = 0; seed < 2_000; seed++) {
            Random random = new Random(seed);
            int universe = 1 + random.nextInt(5_000);
            FilterShape shape = new FilterShape(universe, 1 << random.nextInt(9), 1 + random.nextInt(6));
            int[] a = RandomSets.next(random, universe);
            int[] b = RandomSets.next(random, universe);
            int[] c = RandomSets.next(random, universe);
            int[] common = RandomSets.common(a, b);
            CardinalityFilter stored = CardinalityFilter.readFrom(ByteBuffer.wrap(bytes(filter(shape, a))));

            int bound = stored.bound(filter(shape, b));
            assertThat(bound)
                    .as("seed %d", seed)
                    .isBetween(common.length, shape.isExact() ? common.length : Math.min(a.length, b.length));
            assertThat(CardinalityFilter.bound(List.of(stored, filter(shape, b), filter(shape, c))))
                    .as("three sets, seed %d", seed)
                    .isBetween(RandomSets.common(common, c).length, bound);
        }
    }

    @Test
    void appendingEqualsBuildingAtOnce() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            FilterShape shape = new FilterShape(4_000, 1 << random.nextInt(7), 1);
            int[] values = RandomSets.next(random, 4_000);
            CardinalityFilter other = filter(shape, RandomSets.next(random, 4_000));
            AppendableFilter growing = new AppendableFilter(shape);
            Arrays.stream(values).forEach(growing::append);

            assertThat(bytes(growing.freeze())).as("seed %d", seed).isEqualTo(bytes(filter(shape, values)));
            assertThat(growing.bound(other)).as("seed %d", seed).isEqualTo(other.bound(filter(shape, values)));
        }
    }

    @Test
    void aReaderSeesEverythingPublishedWhileAppendsGoOn() {
        FilterShape shape = new FilterShape(500_000, 16, 1);
        CardinalityFilter all = filter(shape, IntStream.range(0, 500_000).toArray());
        AppendableFilter growing = new AppendableFilter(shape);
        AtomicInteger published = new AtomicInteger();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int value = 0; value < 500_000; value++) {
                growing.append(value);
                published.set(value + 1);
            }
        });
        do {
            int visible = published.get();
            assertThat(growing.bound(all)).isGreaterThanOrEqualTo(visible);
        } while (!writer.isDone());
        writer.join();
        assertThat(growing.bound(all)).isEqualTo(500_000);
    }

    @Test
    void aBurstDoesNotCollide() {
        FilterShape shape = new FilterShape(100_000, 32, 1);
        assertThat(filter(shape, IntStream.range(40_000, 41_000).toArray()).sizeInBytes())
                .isEqualTo(filter(shape).sizeInBytes());
    }

    @Test
    void sizesFollowTheRuleAndThePrediction() {
        assertThat(FilterShape.ratioFor(1_000, 5_000)).isEqualTo(1);
        assertThat(FilterShape.ratioFor(1_000, 251)).isEqualTo(1);
        assertThat(FilterShape.ratioFor(1_000, 250)).isEqualTo(2);
        assertThat(FilterShape.ratioFor(1_000, 10)).isEqualTo(32);

        int[] values = new Random(1).ints(5_000, 0, 100_000).sorted().distinct().toArray();
        for (int ratio : new int[] {1, 2, 8, 64}) {
            FilterShape shape = new FilterShape(100_000, ratio, 2);
            assertThat(shape.expectedBytes(values.length))
                    .as("%s", shape)
                    .isCloseTo(filter(shape, values).sizeInBytes(), withinPercentage(5));
        }
    }

    @Test
    void theStoredFormatIsFixed() {
        assertThat(HexFormat.of().formatHex(bytes(filter(new FilterShape(128, 2, 1), 0, 1, 34))))
                .isEqualTo("01 01 00000080 00000002 00000001 0000008000000001 00000022".replace(" ", ""));
        FilterShape shape = new FilterShape(1 << 20, 2, 5);
        assertThat(IntStream.range(0, 5).map(layer -> shape.bit(1, layer, 1_024)))
                .containsExactly(0x9E37, 0x6A09, 0xBB67, 0xA54F, 0x9E37);
    }

    @Test
    void misuseIsNamed() {
        FilterShape shape = new FilterShape(100, 2, 1);
        byte[] bytes = bytes(filter(shape, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter(shape, 5, 5))
                .withMessageContaining("5 follows 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AppendableFilter(shape).append(100))
                .withMessageContaining("[0, 100)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter(shape).bound(filter(new FilterShape(100, 4, 1))))
                .withMessageContaining("ratio=4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CardinalityFilter.readFrom(ByteBuffer.wrap(bytes, 0, bytes.length - 1)))
                .withMessageContaining("7 remain");
        bytes[0] = 9;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CardinalityFilter.readFrom(ByteBuffer.wrap(bytes)))
                .withMessageContaining("version 9");
    }

    private static CardinalityFilter filter(FilterShape shape, int... values) {
        return CardinalityFilter.of(shape, values, 0, values.length);
    }

    private static byte[] bytes(CardinalityFilter filter) {
        byte[] bytes = new byte[(int) filter.sizeInBytes()];
        filter.writeTo(ByteBuffer.wrap(bytes));
        return bytes;
    }
}
