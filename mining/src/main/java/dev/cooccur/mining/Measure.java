package dev.cooccur.mining;

/**
 * How strongly a term goes with a set of documents. Of {@code total} documents, {@code n} are in the set, {@code f}
 * hold the term, and {@code a} do both.
 *
 * <p>Among positive associations ({@code a * total > n * f}) no measure gets worse as {@code a} rises or better as
 * {@code f} rises, and the best score that a count allows, at {@code f = a}, does not get worse as the count rises.
 * That is what lets an upper bound on a count rule a term out.
 */
public enum Measure {
    COUNT,
    /** Pointwise mutual information, in bits. */
    PMI,
    /** PMI scaled to the range from -1 to 1. */
    NPMI,
    JACCARD,
    /** Normalised Google distance: smaller is closer. */
    NGD,
    /** Dunning's log-likelihood ratio, G². */
    LLR,
    /** Pearson's χ², uncorrected. */
    CHI2,
    /** The absolute change in a term's share, times the relative one. */
    JLH;

    /** The score, or NaN where it is undefined. */
    public double score(long a, long n, long f, long total) {
        double score = switch (this) {
            case COUNT -> (double) a;
            case PMI -> Math.log(lift(a, n, f, total)) / Math.log(2);
            case NPMI -> Math.log(lift(a, n, f, total)) / Math.log((double) total / (double) a);
            case JACCARD -> (double) a / (double) (n + f - a);
            case NGD ->
                Math.log((double) Math.max(n, f) / (double) a) / Math.log((double) total / (double) Math.min(n, f));
            case LLR -> g2(a, n - a, f - a, total - n - f + a);
            case CHI2 -> chi2(a, n, f, total);
            case JLH -> ((double) a / (double) n - (double) f / (double) total) * lift(a, n, f, total);
        };
        return Double.isFinite(score) ? score : Double.NaN;
    }

    /** The score with its sign set so that larger is always better. */
    public double merit(long a, long n, long f, long total) {
        return this == NGD ? -score(a, n, f, total) : score(a, n, f, total);
    }

    /** Whether {@code a} is more than chance would give. */
    public static boolean isPositive(long a, long n, long f, long total) {
        long leftHigh = Math.multiplyHigh(a, total);
        long rightHigh = Math.multiplyHigh(n, f);
        return leftHigh != rightHigh ? leftHigh > rightHigh : Long.compareUnsigned(a * total, n * f) > 0;
    }

    /** G² of the table with the rows (a, b) and (c, d). */
    public static double g2(long a, long b, long c, long d) {
        long total = a + b + c + d;
        double sum = cell(a, a + b, a + c, total)
                + cell(b, a + b, b + d, total)
                + cell(c, c + d, a + c, total)
                + cell(d, c + d, b + d, total);
        return Math.max(0, 2 * sum);
    }

    private static double cell(long observed, long row, long column, long total) {
        return observed == 0 ? 0 : (double) observed * Math.log(lift(observed, row, column, total));
    }

    private static double lift(long a, long n, long f, long total) {
        return ((double) a * (double) total) / ((double) n * (double) f);
    }

    private static double chi2(long a, long n, long f, long total) {
        double excess = (double) a * (double) total - (double) n * (double) f;
        return (double) total
                * excess
                * excess
                / ((double) n * (double) f * (double) (total - n) * (double) (total - f));
    }
}
