package dev.cooccur.mining.stories;

/** How much evidence a story needs. A higher sensitivity finds smaller stories sooner, and more that matter little. */
public enum Sensitivity {
    LOW(1.6, 12),
    NORMAL(1, 7),
    HIGH(0.8, 5);

    private final double strictness;

    private final int minDocuments;

    Sensitivity(double strictness, int minDocuments) {
        this.strictness = strictness;
        this.minDocuments = minDocuments;
    }

    int minDocuments() {
        return minDocuments;
    }

    /** The factor on every threshold of evidence. */
    double strictness() {
        return strictness;
    }
}
