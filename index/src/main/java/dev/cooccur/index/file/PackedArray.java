package dev.cooccur.index.file;

import java.nio.ByteBuffer;
import java.util.function.IntToLongFunction;

/** A section of unsigned numbers, each in as many bits as the largest needs. Reading one is a load and a shift. */
public final class PackedArray {
    public static final int SLACK = 2;

    /** A wider number could straddle nine bytes, so it takes a whole word. */
    private static final int MAX_PACKED_WIDTH = 56;

    private final ByteBuffer bytes;
    private final int width;
    private final long mask;

    public PackedArray(FileInput in) {
        width = in.note();
        mask = -1L >>> -width;
        bytes = in.section();
    }

    public static void write(FileOutput out, int[] values, int length) {
        write(out, length, index -> values[index]);
    }

    public static void write(FileOutput out, int length, IntToLongFunction values) {
        long allBits = 1;
        for (int i = 0; i < length; i++) {
            allBits |= values.applyAsLong(i);
        }
        int width = bitsFor(allBits) > MAX_PACKED_WIDTH ? Long.SIZE : bitsFor(allBits);
        out.note(width);
        for (int i = 0; i < length; i++) {
            out.writeBits(values.applyAsLong(i), width);
        }
        out.endSection();
    }

    public static int bitsFor(long largest) {
        return Long.SIZE - Long.numberOfLeadingZeros(largest);
    }

    /** The bits of a section from number {@code bit} on. At least the lowest 57 are valid. */
    public static long bitsAt(ByteBuffer section, long bit) {
        return section.getLong((int) (bit >>> 3)) >>> (bit & 7);
    }

    public long getLong(int index) {
        return bitsAt(bytes, (long) index * width) & mask;
    }

    public int get(int index) {
        return (int) getLong(index);
    }

    /** Like {@link #copy}, but faster on short runs, and it may write anything to the {@link #SLACK} places after. */
    public void copyWithSlack(int from, int length, int[] into, int at) {
        if (width > MAX_PACKED_WIDTH / 3) {
            copy(from, length, into, at);
            return;
        }
        ByteBuffer section = bytes;
        long bit = (long) from * width;
        for (int i = at, end = at + length; i < end; i += 3, bit += 3L * width) {
            long three = bitsAt(section, bit);
            into[i] = (int) (three & mask);
            into[i + 1] = (int) ((three >>> width) & mask);
            into[i + 2] = (int) ((three >>> (2 * width)) & mask);
        }
    }

    /** Copies {@code length} numbers from index {@code from} on to {@code into[at...]}. */
    public void copy(int from, int length, int[] into, int at) {
        ByteBuffer section = bytes;
        long bit = (long) from * width;
        for (int i = at, end = at + length; i < end; i++, bit += width) {
            into[i] = (int) (bitsAt(section, bit) & mask);
        }
    }
}
