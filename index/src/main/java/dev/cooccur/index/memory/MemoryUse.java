package dev.cooccur.index.memory;

/**
 * What a part of the {@link MemoryBudget} is used for. The uses that last each have a share of the budget, and
 * a build or a query always goes ahead once the other builds and queries have ended.
 */
public enum MemoryUse {
    /** Documents that are not sealed yet, which all shards together keep within the limit, and their seals. */
    OPEN_SEGMENTS(0.25),
    /** The vocabulary, and each segment's translation to it. */
    TERMS(0.15),
    /** What rules keep from one evaluation to the next. All of them together stay within the limit. */
    RULES(0.3),
    /** Merges, and files that are made again from the store. All of them together stay within the limit. */
    BUILDS(0.4),
    /** Running queries, those of rules included. The limit is for each one. */
    QUERIES(0.5);

    private final double share;

    MemoryUse(double share) {
        this.share = share;
    }

    long limit(long budgetBytes) {
        return (long) (share * budgetBytes);
    }
}
