package dev.cooccur.sets.approximate;

import dev.cooccur.sets.Permutation;
import dev.cooccur.sets.SetForm;

/**
 * Broder's MinHash, as Lahoti, Nicholson and Taneva use it for a floor on time. Two sets have the same minimum under a
 * random permutation with probability J, their Jaccard similarity, and share {@code (m + n) J / (1 + J)} values. An
 * estimate costs O(hashes), and is poor when J is small, as it is for most pairs of terms. As in the paper, a set with
 * fewer values than there are hashes keeps only as many minima as it has values.
 */
public record MinHash(int hashes) implements Estimator<MinHash.Signature> {
    /** A set's size and minima. */
    public static final class Signature {
        private final int size;
        private final int[] minima;

        private Signature(int size, int[] minima) {
            this.size = size;
            this.minima = minima;
        }
    }

    public MinHash {
        if (hashes < 1) {
            throw new IllegalArgumentException("MinHash needs at least 1 hash, not " + hashes);
        }
    }

    @Override
    public Signature prepare(int[] values) {
        int[] minima = new int[Math.min(hashes, SetForm.requireAscending(values).length)];
        for (int hash = 0; hash < minima.length; hash++) {
            int salt = Permutation.apply(hash + 1);
            int minimum = Integer.MAX_VALUE;
            for (int value : values) {
                minimum = Math.min(minimum, Permutation.apply(value ^ salt));
            }
            minima[hash] = minimum;
        }
        return new Signature(values.length, minima);
    }

    @Override
    public double estimate(Signature a, Signature b) {
        int compared = Math.min(a.minima.length, b.minima.length);
        int equal = 0;
        for (int hash = 0; hash < compared; hash++) {
            equal += a.minima[hash] == b.minima[hash] ? 1 : 0;
        }
        double estimate = ((double) a.size + b.size) * equal / Math.max(1, compared + equal);
        return Math.min(estimate, Math.min(a.size, b.size));
    }

    @Override
    public long sizeInBytes(Signature set) {
        return (1L + set.minima.length) * Integer.BYTES;
    }
}
