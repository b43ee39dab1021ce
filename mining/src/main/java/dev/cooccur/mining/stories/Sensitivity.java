package dev.cooccur.mining.stories;

/** How much evidence a story needs. A higher sensitivity finds smaller stories sooner, and more that matter little. */
public enum Sensitivity {
    LOW(1.8),
    NORMAL(1),
    HIGH(0.75);

    private final double strictness;

    Sensitivity(double strictness) {
        this.strictness = strictness;
    }

    /** The factor on every threshold of evidence. */
    double strictness() {
        return strictness;
    }
}
