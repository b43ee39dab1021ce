package dev.cooccur.sets.matrix;

import java.util.function.Function;
import java.util.stream.IntStream;

/** The four ways in which Lahoti, Nicholson and Taneva hold the matrix (section 3). All read a cell in O(1). */
public enum MatrixEncoding {
    /** Four bytes a cell. */
    PLAIN,
    /** Blocks of distances from a minimum: the form of {@link IntersectionMatrix} itself. */
    FRAME_OF_REFERENCE,
    /** Directly addressable codes: the smallest, at one more read for each level that a count reaches. */
    DAC,
    /** Blocks compressed by Snappy. It needs snappy-java on the class path, and only one thread may read it. */
    SNAPPY;

    /** Returns the same counts in this encoding. Converting unpacks all the cells at once. */
    public CountMatrix encode(IntersectionMatrix matrix) {
        return switch (this) {
            case PLAIN -> recode(matrix, Plain::new);
            case FRAME_OF_REFERENCE -> matrix;
            case DAC -> recode(matrix, DirectlyAddressableCodes::new);
            case SNAPPY -> recode(matrix, SnappyBlocks::new);
        };
    }

    private static CountMatrix recode(IntersectionMatrix matrix, Function<int[], PackedCounts> encoder) {
        int[] diagonal =
                IntStream.range(0, matrix.size()).map(i -> matrix.get(i, i)).toArray();
        return new Recoded(diagonal, encoder.apply(matrix.unpack()));
    }

    private record Recoded(int[] diagonal, PackedCounts cells) implements CountMatrix {
        @Override
        public int size() {
            return diagonal.length;
        }

        @Override
        public int get(int i, int j) {
            return i == j ? diagonal[i] : cells.get(Triangle.cell(size(), i, j));
        }

        @Override
        public long sizeInBytes() {
            return (long) diagonal.length * Integer.BYTES + cells.sizeInBytes();
        }
    }

    record Plain(int[] counts) implements PackedCounts {
        @Override
        public int get(int index) {
            return counts[index];
        }

        @Override
        public long sizeInBytes() {
            return (long) counts.length * Integer.BYTES;
        }
    }
}
