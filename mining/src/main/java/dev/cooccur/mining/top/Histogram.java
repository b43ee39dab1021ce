package dev.cooccur.mining.top;

/** Finds roughly where the k highest of some positive values begin, in one pass, so that they can be looked at first. */
final class Histogram {
    /** A value's bucket is its exponent and first three bits: whole numbers are exact to 16, then within an eighth. */
    private static final int SHIFT = 20;

    private static final float LEAST = 0x1p-10f;
    private static final int FIRST = Float.floatToRawIntBits(LEAST) >>> SHIFT;
    private static final int BUCKETS = (Float.floatToRawIntBits(0x1p31f) >>> SHIFT) - FIRST + 1;

    private final int[] buckets = new int[BUCKETS];

    /** Takes a value up to 2^31. One that is close to 0, or below it, never counts among the highest. */
    void add(float value) {
        buckets[Math.max(0, (Float.floatToRawIntBits(value) >> SHIFT) - FIRST)]++;
    }

    /** A value that about {@code k} of those added reach, or 0 if there are no more than that. */
    float kthLargest(int k) {
        for (int bucket = BUCKETS - 1, above = 0; bucket > 0; bucket--) {
            above += buckets[bucket];
            if (above >= k) {
                return Float.intBitsToFloat((bucket + FIRST) << SHIFT);
            }
        }
        return 0;
    }
}
