package dev.cooccur.sets.approximate;

import dev.cooccur.sets.Permutation;
import dev.cooccur.sets.SetForm;
import java.util.Comparator;
import java.util.List;

/**
 * Counts the values of the smallest set that pass the Bloom filters of the others: O(m) for a smallest set of m (Takuma
 * and Yanagisawa, section 2.2). A filter has no false negatives, so no common value is missed.
 */
public record BloomBound(int bitsPerValue, int hashes) implements UpperBound<BloomBound.Filtered> {
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    /** Positions are drawn from 32 bits of hash. */
    private static final long MAX_WORDS = (1L << 31) / Long.SIZE;

    /** A set with its filter. */
    public static final class Filtered {
        private final int[] values;
        private final long[] words;

        private Filtered(int[] values, long[] words) {
            this.values = values;
            this.words = words;
        }
    }

    public BloomBound {
        if (bitsPerValue < 1 || hashes < 1) {
            throw new IllegalArgumentException(
                    "a Bloom filter needs at least 1 bit a value and 1 hash, not " + bitsPerValue + " and " + hashes);
        }
    }

    @Override
    public Filtered prepare(int[] values) {
        long[] words = new long[(int) Math.min(MAX_WORDS, (long) values.length * bitsPerValue / Long.SIZE + 1)];
        for (int value : SetForm.requireAscending(values)) {
            for (int hash = 0; hash < hashes; hash++) {
                int bit = bit(value, hash, words);
                words[bit >>> 6] |= 1L << bit;
            }
        }
        return new Filtered(values, words);
    }

    @Override
    public int bound(Filtered a, Filtered b) {
        if (a.values.length > b.values.length) {
            return bound(b, a);
        }
        int passed = 0;
        for (int value : a.values) {
            passed += passes(value, b.words);
        }
        return passed;
    }

    @Override
    public int bound(List<Filtered> sets) {
        Filtered smallest = sets.stream()
                .min(Comparator.comparingInt(set -> set.values.length))
                .orElseThrow(() -> new IllegalArgumentException("a bound needs at least one set"));
        int passed = 0;
        for (int value : smallest.values) {
            int passesAll = 1;
            for (Filtered set : sets) {
                passesAll &= passes(value, set.words);
            }
            passed += passesAll;
        }
        return passed;
    }

    /** Returns 1 or 0. */
    private int passes(int value, long[] words) {
        int passes = probe(value, 0, words);
        for (int hash = 1; hash < hashes && passes == 1; hash++) {
            passes = probe(value, hash, words);
        }
        return passes;
    }

    private static int probe(int value, int hash, long[] words) {
        int bit = bit(value, hash, words);
        return (int) (words[bit >>> 6] >>> bit) & 1;
    }

    private static int bit(int value, int hash, long[] words) {
        long fraction = Integer.toUnsignedLong(Permutation.apply(value + hash * GOLDEN_RATIO));
        return (int) ((fraction * words.length * Long.SIZE) >>> 32);
    }

    @Override
    public long sizeInBytes(Filtered set) {
        return (long) set.values.length * Integer.BYTES + (long) set.words.length * Long.BYTES;
    }
}
