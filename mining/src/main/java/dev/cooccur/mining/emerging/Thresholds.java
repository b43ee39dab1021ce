package dev.cooccur.mining.emerging;

/**
 * What a pair must reach to emerge.
 *
 * @param minCount documents in the window
 * @param minRatio its share of the window over its share of the baseline, where it counts as at least one document
 * @param minScore Dunning's G² between the window and the baseline
 */
public record Thresholds(int minCount, double minRatio, double minScore) {
    public static final Thresholds DEFAULT = new Thresholds(5, 5, 30);
}
