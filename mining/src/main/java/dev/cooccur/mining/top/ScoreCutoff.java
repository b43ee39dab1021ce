package dev.cooccur.mining.top;

import dev.cooccur.index.Terms;
import dev.cooccur.mining.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Lets one instance tell, from its own counts alone, which terms could reach a merit in the whole index.
 *
 * <p>An instance scales a term's count and frequency by the ratio of all hits to its own, as if the others were like it.
 * The true totals are a weighted mean of these scaled points, and for every measure the points that fall short form a
 * convex set. So a term that falls short on every instance falls short overall. An instance without hits adds only to
 * frequencies, which improves no score.
 *
 * <p>If some instances are left out, the scale for the rest lies between 1 and that ratio. By convexity again, testing
 * both ends covers it. Their hits are credited to the term as if it had no other documents there.
 *
 * @param merit what the k-th best term so far has, by {@link Measure#merit}
 * @param hits in the whole index, as is {@code documents}
 * @param unlisted the most hits that a term can have, in all, on instances where it has too few to be listed
 * @param before if not null, no term can exceed the merit, and only those before this one in code-point order can tie
 *     with it and rank
 */
public record ScoreCutoff(
        Measure by,
        double merit,
        long hits,
        long documents,
        int unlisted,
        @Nullable String before) {
    /** Rounding must not make the bound on a score fall below the score. */
    static final double ROUNDING = 1e-9;

    /** Whether to list a term with this count and frequency, on an instance with {@code ownHits} of the hits. */
    boolean admits(long count, long frequency, long ownHits) {
        // Both are rounded in the term's favour.
        long a = (count * hits + ownHits - 1) / ownHits;
        long f = Math.max(a, frequency * hits / ownHits);
        return reaches(a + unlisted, f + unlisted) || (unlisted > 0 && reaches(count + unlisted, frequency + unlisted));
    }

    private boolean reaches(long a, long f) {
        if (a > hits) {
            return true;
        }
        double least = merit - ROUNDING * (1 + Math.abs(merit));
        return switch (by) {
            // Also asking for a positive association would cut a corner out of the convex set.
            case JACCARD -> by.merit(a, hits, f, documents) >= least;
            // The distance has a concave kink where f passes the hits. Its formula for smaller f bounds it from below.
            case NGD -> Math.log((double) hits / (double) a) <= -least * Math.log((double) documents / (double) f);
            default -> Measure.isPositive(a, hits, f, documents) && by.merit(a, hits, f, documents) >= least;
        };
    }

    boolean admits(String term) {
        return before == null || Terms.ORDER.compare(term, before) < 0;
    }
}
