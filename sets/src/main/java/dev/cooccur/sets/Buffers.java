package dev.cooccur.sets;

import java.nio.ByteBuffer;

/** Bulk reads and writes for this module's stored formats. Reads check a length before they allocate for it. */
public final class Buffers {
    private Buffers() {}

    public static void putInts(ByteBuffer out, int[] values) {
        out.asIntBuffer().put(values);
        out.position(out.position() + values.length * Integer.BYTES);
    }

    public static void putLongs(ByteBuffer out, long[] values) {
        out.asLongBuffer().put(values);
        out.position(out.position() + values.length * Long.BYTES);
    }

    public static int[] getInts(ByteBuffer in, int count) {
        require(in, (long) count * Integer.BYTES);
        int[] values = new int[count];
        in.asIntBuffer().get(values);
        in.position(in.position() + count * Integer.BYTES);
        return values;
    }

    public static long[] getLongs(ByteBuffer in, int count) {
        require(in, (long) count * Long.BYTES);
        long[] values = new long[count];
        in.asLongBuffer().get(values);
        in.position(in.position() + count * Long.BYTES);
        return values;
    }

    /** Checks that a header of {@code headerBytes} is there, and consumes its first byte, the format's version. */
    public static void openHeader(ByteBuffer in, String format, int version, int headerBytes) {
        require(in, headerBytes);
        int found = in.get();
        if (found != version) {
            throw new IllegalArgumentException(
                    "cannot read version " + found + " of a " + format + ", only version " + version);
        }
    }

    private static void require(ByteBuffer in, long bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            throw new IllegalArgumentException(
                    "expected " + bytes + " bytes at offset " + in.position() + ", but " + in.remaining() + " remain");
        }
    }
}
