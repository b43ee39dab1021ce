package dev.cooccur.sets.matrix;

import dev.cooccur.sets.Buffers;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The intersection sizes of all pairs of large lists, counted in one batch and compressed by frame of reference
 * (Lahoti, Nicholson and Taneva, "Efficient Set Intersection Counting Algorithm for Text Similarity Measures"). The
 * dearest intersections become one read each. Immutable.
 *
 * <p>It is built from forward lists: document {@code d} holds {@code terms[starts[d], starts[d + 1])}, ascending. Terms
 * are numbered by descending frequency, so the large lists are the first, and neighbouring cells hold similar counts.
 * Only the cells above the diagonal are packed.
 */
public final class IntersectionMatrix implements CountMatrix {
    /** The most lists whose pairs an int can number. */
    public static final int MAX_SIZE = 1 << 16;

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 1 + Integer.BYTES;

    /** Predicting a size looks at one row in this many. */
    private static final int SAMPLED_ROWS = 16;

    /** Terms are not independent: in text, the largest count of a block is several times the expected one. */
    private static final int BLOCK_SPREAD = 4;

    private final int[] frequencies;
    private final FrameOfReference cells;

    private IntersectionMatrix(int[] frequencies, FrameOfReference cells) {
        this.frequencies = frequencies;
        this.cells = cells;
    }

    /** Counts the pairs of terms {@code 0} to {@code size - 1} in the first {@code documents} forward lists. */
    public static IntersectionMatrix build(int[] starts, int[] terms, int documents, int size) {
        return build(starts, terms, documents, frequencies(starts, terms, documents, size), PairCounter.BAND_CELLS);
    }

    /**
     * Builds the matrix of about as many terms as fit in {@code budgetBytes}, and at most {@code maxSize}. It exceeds
     * the budget only if even the empty matrix does.
     */
    public static IntersectionMatrix buildWithin(
            int[] starts, int[] terms, int documents, int maxSize, long budgetBytes) {
        int[] frequencies = frequencies(starts, terms, documents, Math.min(maxSize, MAX_SIZE));
        int[] chosen = Arrays.copyOf(frequencies, predictSize(frequencies, documents, budgetBytes));
        IntersectionMatrix matrix = build(starts, terms, documents, chosen, PairCounter.BAND_CELLS);
        while (matrix.size() > 0 && matrix.sizeInBytes() > budgetBytes) {
            // Bytes grow more slowly than the square of the size, because the last columns are the cheapest.
            double share = Math.max(0, (double) budgetBytes / matrix.sizeInBytes());
            matrix = matrix.truncate((int) (matrix.size() * Math.pow(share, 0.6) * 0.99));
        }
        return matrix;
    }

    static IntersectionMatrix build(int[] starts, int[] terms, int documents, int[] frequencies, int bandCells) {
        PairCounter counter = new PairCounter(starts, terms, documents, frequencies.length);
        return new IntersectionMatrix(frequencies, counter.count(bandCells));
    }

    static int[] frequencies(int[] starts, int[] terms, int documents, int size) {
        int[] frequencies = new int[checkSize(size)];
        for (int document = 0; document < documents; document++) {
            int previous = -1;
            for (int at = starts[document]; at < starts[document + 1]; previous = terms[at++]) {
                if (terms[at] <= previous) {
                    throw new IllegalArgumentException("terms must ascend from 0, but " + terms[at] + " follows "
                            + previous + " in document " + document);
                }
                if (terms[at] < size) {
                    frequencies[terms[at]]++;
                }
            }
        }
        return frequencies;
    }

    /** Errs on the large side: cutting a matrix down is cheap, and growing it means counting again. */
    private static int predictSize(int[] frequencies, int documents, long budgetBytes) {
        double bits = 0;
        for (int column = 0; column < frequencies.length; column++) {
            double share = (double) frequencies[column] / Math.max(1, documents);
            bits += Integer.SIZE;
            for (int row = SAMPLED_ROWS - 1; row < column; row += SAMPLED_ROWS) {
                long largest = 1 + (long) (BLOCK_SPREAD * share * frequencies[row]);
                int widthAndHeader = Long.SIZE - Long.numberOfLeadingZeros(largest) + 1;
                bits += SAMPLED_ROWS * widthAndHeader;
            }
            if (bits / Byte.SIZE > (double) budgetBytes) {
                return column;
            }
        }
        return frequencies.length;
    }

    private IntersectionMatrix truncate(int size) {
        FrameOfReference.Builder kept = new FrameOfReference.Builder(Triangle.cells(size));
        int[] counts = new int[size];
        for (int row = 0; row < size; row++) {
            cells.read(Triangle.rowStart(size(), row), size - row - 1, counts, 0);
            kept.add(counts, 0, size - row - 1);
        }
        return new IntersectionMatrix(Arrays.copyOf(frequencies, size), kept.build());
    }

    @Override
    public int size() {
        return frequencies.length;
    }

    @Override
    public int get(int i, int j) {
        return i == j ? frequencies[i] : cells.get(Triangle.cell(size(), i, j));
    }

    /**
     * Sets {@code into[j]} to {@code get(row, j)} for every {@code j}. The cells right of the diagonal are decoded in
     * sequence and the others one by one, so the rows of the most frequent terms are the fastest.
     */
    public void readRow(int row, int[] into) {
        int size = size();
        into[row] = frequencies[row];
        for (int above = 0, cell = row - 1; above < row; cell += size - above - 2, above++) {
            into[above] = cells.get(cell);
        }
        cells.read(Triangle.rowStart(size, row), size - row - 1, into, row + 1);
    }

    int[] unpack() {
        int[] counts = new int[Triangle.cells(size())];
        cells.read(0, counts.length, counts, 0);
        return counts;
    }

    /** Returns the length of the encoding, which is also close to the memory held. */
    @Override
    public long sizeInBytes() {
        return HEADER_BYTES + (long) frequencies.length * Integer.BYTES + cells.sizeInBytes();
    }

    /**
     * Writes the matrix in the buffer's byte order.
     *
     * <pre>
     * matrix = version:i8 size:i32 frequency:i32{size} block* words:i32 word:i64{words}
     * block  = firstWord:i32 minimum:i32
     * </pre>
     *
     * There is a block for every 64 cells above the diagonal, row by row. It has as many words as its cells have bits,
     * filled from the lowest bit. Documents {0, 1, 2}, {0, 1} and {0, 1} give cells 3, 1 and 1, or 2, 0 and 0 above
     * their minimum: {@code 01 00000003 00000003 00000003 00000001 00000000 00000001 00000002 0000000000000002
     * 0000000000000000}.
     */
    public void writeTo(ByteBuffer out) {
        out.put((byte) VERSION).putInt(size());
        Buffers.putInts(out, frequencies);
        cells.writeTo(out);
    }

    /**
     * Reads what {@link #writeTo} wrote.
     *
     * @throws IllegalArgumentException if the bytes are cut short, malformed or of another version
     */
    public static IntersectionMatrix readFrom(ByteBuffer in) {
        Buffers.openHeader(in, "matrix", VERSION, HEADER_BYTES);
        int size = checkSize(in.getInt());
        return new IntersectionMatrix(Buffers.getInts(in, size), FrameOfReference.readFrom(in, Triangle.cells(size)));
    }

    private static int checkSize(int size) {
        if (size < 0 || size > MAX_SIZE) {
            throw new IllegalArgumentException("a matrix holds 0 to " + MAX_SIZE + " lists, not " + size);
        }
        return size;
    }
}
