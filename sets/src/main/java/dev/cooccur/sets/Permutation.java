package dev.cooccur.sets;

/** A fixed permutation of the ints that looks random, and so also serves as a hash: the finaliser of MurmurHash3. */
public final class Permutation {
    private static final int FIRST = 0x85EBCA6B;
    private static final int SECOND = 0xC2B2AE35;
    private static final int FIRST_INVERSE = 0xA5CB9243;
    private static final int SECOND_INVERSE = 0x7ED1B41D;

    private Permutation() {}

    public static int apply(int value) {
        int x = (value ^ (value >>> 16)) * FIRST;
        x = (x ^ (x >>> 13)) * SECOND;
        return x ^ (x >>> 16);
    }

    public static int invert(int image) {
        int x = (image ^ (image >>> 16)) * SECOND_INVERSE;
        x = (x ^ (x >>> 13) ^ (x >>> 26)) * FIRST_INVERSE;
        return x ^ (x >>> 16);
    }
}
