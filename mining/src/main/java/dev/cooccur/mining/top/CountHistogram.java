package dev.cooccur.mining.top;

/** Finds roughly where the k highest counts begin, in one pass, so that they can be looked at first. */
final class CountHistogram {
    /** A count's bucket is its exponent and first three bits as a float: exact to 16, then within an eighth. */
    private static final int SHIFT = 20;

    private static final int FIRST = Float.floatToRawIntBits(1) >>> SHIFT;
    private static final int BUCKETS = (Float.floatToRawIntBits(0x1p31f) >>> SHIFT) - FIRST + 1;

    private CountHistogram() {}

    /** A count, at least 1, that about {@code k} of the unsettled terms reach. */
    static int kthLargest(Tally tally, int k) {
        if (tally.size() <= k) {
            return 1;
        }
        int[] buckets = new int[BUCKETS];
        for (int i = 0; i < tally.size(); i++) {
            int count = Math.max(1, tally.upper(tally.termAt(i)));
            buckets[(Float.floatToRawIntBits((float) count) >>> SHIFT) - FIRST]++;
        }
        int bucket = BUCKETS - 1;
        for (int above = buckets[bucket]; above < k; above += buckets[bucket]) {
            bucket--;
        }
        return (int) Float.intBitsToFloat((bucket + FIRST) << SHIFT);
    }
}
