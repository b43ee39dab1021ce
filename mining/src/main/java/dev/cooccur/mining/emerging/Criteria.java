package dev.cooccur.mining.emerging;

import dev.cooccur.mining.Measure;

/** The definition of an emerging pair, for a window of {@code n} documents and a baseline of {@code m}. */
public record Criteria(Thresholds thresholds, long n, long m) {
    /** Whether something in {@code a} documents of the window and {@code c} of the baseline has risen enough. */
    public boolean surges(long a, long c) {
        return risesEnough(a, c) && score(a, c) >= thresholds.minScore();
    }

    /**
     * Whether a single term has risen enough to tie its pairs into one story. It needs only half the ratio, because the
     * name at the centre of an event was often in the news before it: on the day that Lehman Brothers failed, the share
     * of headlines that named it did not even triple.
     */
    boolean termSurges(long a, long c) {
        Thresholds forTerms = new Thresholds(thresholds.minCount(), thresholds.minRatio() / 2, thresholds.minScore());
        return Measure.isPositive(a, n, a + c, n + m) && new Criteria(forTerms, n, m).surges(a, c);
    }

    double score(long a, long c) {
        return Measure.g2(a, n - a, c, m - c);
    }

    /** The count below which nothing surges, even if the baseline lacks it. More than {@code n} if nothing can. */
    long leastCount() {
        // A ratio below 1 admits falls, whose score grows with the baseline's count and so gives no bound.
        boolean scoreBounds = thresholds.minRatio() >= 1;
        long low = 1;
        long high = n + 1;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (scoreBounds ? surges(middle, 0) : risesEnough(middle, 0)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The count from which terms of these frequencies belong together: a lift of 3, or a Jaccard index of a half. */
    long leastTogether(long fx, long fy) {
        return Math.min(share(3 * fx * fy, n), share(fx + fy, 3));
    }

    /** What the largest of some parts must reach for them to add up to {@code total}. */
    static long share(long total, long parts) {
        return (total + parts - 1) / parts;
    }

    private boolean risesEnough(long a, long c) {
        return m > 0
                && a >= thresholds.minCount()
                && (double) a * (double) m >= thresholds.minRatio() * (double) Math.max(c, 1) * (double) n;
    }
}
