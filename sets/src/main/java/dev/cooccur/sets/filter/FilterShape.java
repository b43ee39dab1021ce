package dev.cooccur.sets.filter;

/**
 * The parameters that two cardinality filters must share to be compared.
 *
 * <p>Layer {@code i} has {@code universe / (ratio * 2^i)} bits, rounded up to whole words. With a ratio of 1 a value is
 * its own bit: the filter is an exact bitset, and has one layer whatever was asked for.
 *
 * <p>Otherwise the bit of value {@code v} is {@code (v * M mod 2^32) * bits / 2^32}, where {@code M} is {@code
 * MULTIPLIERS[i % 4]}. <b>This hash is part of the stored format.</b> Multiplying by an irrational fraction spreads any
 * run of consecutive values almost evenly over the bits, so a burst of neighbouring documents, which {@code v / ratio}
 * would pile onto a few bits, collides less than random values do.
 *
 * @param universe values lie in {@code [0, universe)}
 * @param ratio the paper's N: how many values of the universe share a bit of the first layer
 * @param layers 1 for a single cardinality filter (SCF), more for a recursive one (RCF)
 */
public record FilterShape(int universe, int ratio, int layers) {
    /** Layers halve in size, so by this one the largest universe has long shrunk to one word. */
    public static final int MAX_LAYERS = 32;

    /** The fractional parts of the golden ratio and of the roots of 2, 3 and 7, as odd 32-bit fractions. */
    private static final int[] MULTIPLIERS = {0x9E3779B9, 0x6A09E667, 0xBB67AE85, 0xA54FF53B};

    /** The paper's safety factor: chance matches should reach only this share of the count that a term must beat. */
    private static final double ALPHA = 0.5;

    public FilterShape {
        if (universe < 0 || ratio < 1 || layers < 1 || layers > MAX_LAYERS) {
            throw new IllegalArgumentException("a filter needs universe >= 0, ratio >= 1 and 1 to " + MAX_LAYERS
                    + " layers, not universe " + universe + ", ratio " + ratio + " and " + layers + " layers");
        }
        if (ratio == 1) {
            layers = 1;
        }
    }

    /**
     * Sizes a list's filter for top-k queries, by section 5.2 of Takuma and Yanagisawa: the largest power of two within
     * {@code ALPHA * kthFrequency / frequency}, and at least 1. Powers of two keep the shapes few, and a query needs a
     * filter of its own for each.
     *
     * @param kthFrequency the length of the k-th longest list
     * @param frequency the length of the list to filter
     */
    public static int ratioFor(int kthFrequency, int frequency) {
        return Integer.highestOneBit(Math.max(1, (int) (ALPHA * kthFrequency / Math.max(1, frequency))));
    }

    /** Returns whether bounds of this shape are the true sizes. */
    public boolean isExact() {
        return ratio == 1;
    }

    /** Predicts {@link CardinalityFilter#sizeInBytes} for a set of {@code cardinality} scattered values. */
    public long expectedBytes(int cardinality) {
        double colliding = cardinality;
        for (int layer = 0; layer < layers; layer++) {
            double bits = (double) Long.SIZE * words(layer);
            // In the first layer only so many values can reach one bit, which makes collisions rarer.
            double staysClear = layer == 0
                    ? Math.pow(1 - colliding / Math.max(1, universe), Math.max(1, universe) / bits)
                    : Math.exp(-colliding / bits);
            colliding = Math.max(0, colliding - bits * (1 - staysClear));
        }
        return CardinalityFilter.encodedBytes(totalWords(), isExact() ? 0 : Math.round(colliding));
    }

    int words(int layer) {
        long valuesPerBit = (long) ratio << layer;
        long bits = (universe + valuesPerBit - 1) / valuesPerBit;
        return (int) Math.max(1, (bits + Long.SIZE - 1) / Long.SIZE);
    }

    int totalWords() {
        int total = 0;
        for (int layer = 0; layer < layers; layer++) {
            total += words(layer);
        }
        return total;
    }

    /** Returns the bit of {@code value} in a layer of {@code words} words. */
    int bit(int value, int layer, int words) {
        if (isExact()) {
            return value;
        }
        long fraction = Integer.toUnsignedLong(value * MULTIPLIERS[layer % MULTIPLIERS.length]);
        return (int) ((fraction * words * Long.SIZE) >>> 32);
    }

    void checkNext(int previous, int value) {
        if (value <= previous || value >= universe) {
            throw new IllegalArgumentException(
                    "values must ascend within [0, " + universe + "), but " + value + " follows " + previous);
        }
    }

    void checkSame(FilterShape other) {
        if (universe != other.universe || ratio != other.ratio || layers != other.layers) {
            throw new IllegalArgumentException("cannot compare filters of " + this + " and " + other);
        }
    }
}
