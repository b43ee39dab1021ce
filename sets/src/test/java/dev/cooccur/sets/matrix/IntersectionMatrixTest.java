package dev.cooccur.sets.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntersectionMatrixTest {
    private static final int TERMS = 150;

    private record Forward(int[] starts, int[] terms, int documents, int[][] counts) {
        static Forward random(Random random, int documents) {
            int[] starts = new int[documents + 1];
            IntStream.Builder terms = IntStream.builder();
            int[][] counts = new int[TERMS][TERMS];
            for (int document = 0; document < documents; document++) {
                int length = random.nextInt(12);
                int[] held = IntStream.range(0, TERMS)
                        .filter(term -> random.nextInt(term + 1) < length)
                        .toArray();
                for (int i : held) {
                    terms.add(i);
                    Arrays.stream(held).forEach(j -> counts[i][j]++);
                }
                starts[document + 1] = starts[document] + held.length;
            }
            return new Forward(starts, terms.build().toArray(), documents, counts);
        }

        void check(CountMatrix matrix, String description) {
            for (int i = 0; i < matrix.size(); i++) {
                int row = i;
                int[] read = IntStream.range(0, matrix.size())
                        .map(j -> matrix.get(row, j))
                        .toArray();
                assertThat(read).as("row %d, %s", row, description).isEqualTo(Arrays.copyOf(counts[i], matrix.size()));
            }
        }
    }

    @Test
    void equalsBruteForceWhateverTheBands() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Forward lists = Forward.random(random, seed % 10 == 0 ? seed / 10 : random.nextInt(300));
            int size = seed < 4 ? seed : random.nextInt(TERMS + 1);
            int[] frequencies = IntersectionMatrix.frequencies(lists.starts, lists.terms, lists.documents, size);
            IntersectionMatrix built = IntersectionMatrix.build(
                    lists.starts, lists.terms, lists.documents, frequencies, 1 << random.nextInt(15));
            IntersectionMatrix matrix = IntersectionMatrix.readFrom(ByteBuffer.wrap(bytes(built)));

            assertThat(matrix.size()).isEqualTo(size);
            for (MatrixEncoding encoding : MatrixEncoding.values()) {
                lists.check(encoding.encode(matrix), encoding + ", seed " + seed);
            }
            int[] row = new int[size];
            for (int i = 0; i < size; i++) {
                matrix.readRow(i, row);
                assertThat(row).as("row %d, seed %d", i, seed).isEqualTo(Arrays.copyOf(lists.counts[i], size));
            }
        }
    }

    @Test
    void everyEncodingHoldsCountsOfEveryWidth() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int widest = seed % Integer.SIZE;
            int[] counts = random.ints(random.nextInt(1_500))
                    .map(bits -> (bits >>> 1) >>> (31 - random.nextInt(1 + random.nextInt(widest + 1))))
                    .toArray();
            if (widest == 31 && counts.length > 0) {
                counts[0] = Integer.MAX_VALUE;
            }
            FrameOfReference.Builder packed = new FrameOfReference.Builder(counts.length);
            packed.add(counts, 0, counts.length);
            for (PackedCounts cells :
                    List.of(packed.build(), new DirectlyAddressableCodes(counts), new SnappyBlocks(counts))) {
                assertThat(IntStream.range(0, counts.length).map(cells::get).toArray())
                        .as("%s, seed %d", cells.getClass().getSimpleName(), seed)
                        .isEqualTo(counts);
            }
        }
    }

    @Test
    void codesSpendFewBitsOnSmallCountsDespiteLargeOnes() {
        int[] counts = IntStream.range(0, 64_000)
                .map(i -> i % 64 == 0 ? 1 << 20 : i % 2)
                .toArray();
        assertThat(new DirectlyAddressableCodes(counts).sizeInBytes() * Byte.SIZE)
                .isLessThan(counts.length * 3L);
    }

    @Test
    void usesMostOfABudgetAndNoMore() {
        Forward lists = Forward.random(new Random(1), 2_000);
        for (long budget = 500; budget < 8_000; budget += 700) {
            IntersectionMatrix matrix =
                    IntersectionMatrix.buildWithin(lists.starts, lists.terms, lists.documents, TERMS, budget);
            assertThat(matrix.sizeInBytes()).isBetween(budget * 2 / 3, budget);
            lists.check(matrix, "budget " + budget);
        }
        assertThat(IntersectionMatrix.buildWithin(lists.starts, lists.terms, lists.documents, TERMS, 0)
                        .size())
                .isZero();
        assertThat(IntersectionMatrix.buildWithin(lists.starts, lists.terms, lists.documents, 40, 1 << 20)
                        .size())
                .isEqualTo(40);
    }

    @Test
    void theStoredFormatIsFixed() {
        byte[] bytes = bytes(IntersectionMatrix.build(new int[] {0, 3, 5, 7}, new int[] {0, 1, 2, 0, 1, 0, 1}, 3, 3));
        String expected =
                "01 00000003 00000003 00000003 00000001 00000000 00000001 00000002 0000000000000002 0000000000000000";
        assertThat(HexFormat.of().formatHex(bytes)).isEqualTo(expected.replace(" ", ""));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IntersectionMatrix.readFrom(ByteBuffer.wrap(bytes, 0, bytes.length - 1)))
                .withMessageContaining("15 remain");
    }

    @Test
    void unsortedTermsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IntersectionMatrix.build(new int[] {0, 2}, new int[] {1, 0}, 1, 2))
                .withMessageContaining("0 follows 1 in document 0");
    }

    private static byte[] bytes(IntersectionMatrix matrix) {
        byte[] bytes = new byte[(int) matrix.sizeInBytes()];
        matrix.writeTo(ByteBuffer.wrap(bytes));
        return bytes;
    }
}
