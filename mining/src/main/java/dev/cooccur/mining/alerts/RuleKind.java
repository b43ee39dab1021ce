package dev.cooccur.mining.alerts;

/** What a rule looks for. */
public enum RuleKind {
    PAIRS,
    STORIES,
    VOLUME
}
