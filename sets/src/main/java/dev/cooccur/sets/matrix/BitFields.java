package dev.cooccur.sets.matrix;

/**
 * Fields of 1 to 31 bits in an array of words, filled from the lowest bit. Both ends of a field are handled even when
 * they lie in one word, which is cheaper than a branch.
 */
final class BitFields {
    private BitFields() {}

    static int read(long[] words, long bit, int width) {
        long low = words[(int) (bit >>> 6)] >>> bit;
        long high = words[(int) ((bit + width - 1) >>> 6)] << 1 << ~bit;
        return (int) ((low | high) & ((1L << width) - 1));
    }

    /** The field must still be zero, and the value must fit it. */
    static void write(long[] words, long bit, int width, long value) {
        words[(int) (bit >>> 6)] |= value << bit;
        words[(int) ((bit + width - 1) >>> 6)] |= value >>> 1 >>> ~bit;
    }
}
