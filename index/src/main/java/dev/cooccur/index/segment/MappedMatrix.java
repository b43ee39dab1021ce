package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import dev.cooccur.sets.matrix.CountMatrix;
import dev.cooccur.sets.matrix.IntersectionMatrix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads an {@link IntersectionMatrix} in place, from the bytes that {@link IntersectionMatrix#writeTo} describes. */
public final class MappedMatrix implements CountMatrix {
    private static final int BLOCK = Long.SIZE;
    private static final int FREQUENCIES = 1 + Integer.BYTES;
    private static final int BLOCK_HEADER_BYTES = 2 * Integer.BYTES;

    private final ByteBuffer bytes;
    private final int size;
    private final int headers;
    private final long firstBit;

    MappedMatrix(FileInput in) {
        bytes = in.section();
        size = bytes.getInt(1);
        headers = FREQUENCIES + Integer.BYTES * size;
        int blocks = (rowStart(size) + BLOCK - 1) / BLOCK;
        firstBit = (long) Byte.SIZE * (headers + BLOCK_HEADER_BYTES * blocks + Integer.BYTES);
    }

    static void write(FileOutput out, IntersectionMatrix matrix) {
        ByteBuffer encoded = ByteBuffer.allocate(Math.toIntExact(matrix.sizeInBytes()));
        matrix.writeTo(encoded.order(ByteOrder.LITTLE_ENDIAN));
        out.writeBytes(encoded.array(), 0, encoded.capacity());
        out.endSection();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int get(int i, int j) {
        int row = Math.min(i, j);
        return i == j ? bytes.getInt(FREQUENCIES + Integer.BYTES * i) : cell(rowStart(row) + Math.max(i, j) - row - 1);
    }

    /** Sets {@code into[j]} to {@code get(row, j)} for every {@code j}. */
    public void readRow(int row, int[] into) {
        for (int above = 0, index = row - 1; above < row; index += size - above - 2, above++) {
            into[above] = cell(index);
        }
        into[row] = get(row, row);
        for (int column = row + 1, index = rowStart(row); column < size; ) {
            int header = headers + BLOCK_HEADER_BYTES * (index / BLOCK);
            int firstWord = bytes.getInt(header);
            int minimum = bytes.getInt(header + Integer.BYTES);
            int width = bytes.getInt(header + BLOCK_HEADER_BYTES) - firstWord;
            int run = Math.min(size - column, BLOCK - index % BLOCK);
            unpack(bit(firstWord, index, width), width, minimum, into, column, column + run);
            column += run;
            index += run;
        }
    }

    @Override
    public long sizeInBytes() {
        return bytes.capacity();
    }

    /** Most cells have a few bits, so one load yields many. */
    private void unpack(long from, int width, int minimum, int[] into, int at, int end) {
        int mask = (1 << width) - 1;
        int perLoad = width == 0 ? BLOCK : (Long.SIZE - Byte.SIZE) / width;
        long bit = from;
        for (int i = at; i < end; bit += (long) perLoad * width) {
            long bits = PackedArray.bitsAt(bytes, bit);
            for (int stop = Math.min(end, i + perLoad); i < stop; i++, bits >>>= width) {
                into[i] = minimum + ((int) bits & mask);
            }
        }
    }

    private int cell(int index) {
        int header = headers + BLOCK_HEADER_BYTES * (index >>> 6);
        long firstWordAndMinimum = bytes.getLong(header);
        int firstWord = (int) firstWordAndMinimum;
        int width = bytes.getInt(header + BLOCK_HEADER_BYTES) - firstWord;
        int distance = (int) PackedArray.bitsAt(bytes, bit(firstWord, index, width)) & ((1 << width) - 1);
        return (int) (firstWordAndMinimum >>> Integer.SIZE) + distance;
    }

    private long bit(int firstWord, int index, int width) {
        return firstBit + (long) firstWord * Long.SIZE + (long) (index & (BLOCK - 1)) * width;
    }

    /** The number of cell {@code (row, row + 1)} among those above the diagonal. */
    private int rowStart(int row) {
        return row * (2 * size - row - 1) / 2;
    }
}
