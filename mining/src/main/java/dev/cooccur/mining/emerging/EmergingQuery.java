package dev.cooccur.mining.emerging;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Selection;
import org.jspecify.annotations.Nullable;

/**
 * A search for emerging pairs, in a window that may end at any time.
 *
 * @param window its length in milliseconds
 * @param baseline the length of the period that ends where the window starts
 * @param q restricts both periods
 * @param with keeps only the pairs that hold this term
 * @param limit the most stories
 * @param maxPairs the most pairs that a story lists
 */
public record EmergingQuery(
        long window,
        long baseline,
        @Nullable String q,
        @Nullable String with,
        Thresholds thresholds,
        int limit,
        int maxPairs) {

    public EmergingQuery withLimits(int limit, int maxPairs) {
        return new EmergingQuery(window, baseline, q, with, thresholds, limit, maxPairs);
    }

    Selection windowEnding(long to) {
        return new Selection(q, new Window(to - window, to));
    }

    Selection baselineBefore(long to) {
        return new Selection(q, new Window(to - window - baseline, to - window));
    }
}
