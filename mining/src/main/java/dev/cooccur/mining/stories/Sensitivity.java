package dev.cooccur.mining.stories;

/** How much evidence a story needs. A higher sensitivity finds smaller stories sooner, and more that matter little. */
public enum Sensitivity {
    LOW,
    NORMAL,
    HIGH
}
