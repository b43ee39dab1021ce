package dev.cooccur.server.api;

import java.time.Duration;

/**
 * How much work an instance takes on. Past these numbers clients wait, and then get a 429.
 *
 * @param queryTimeout how long a query may take, its wait for a turn included
 * @param emergingSearches how many of the running queries may search for emerging pairs; rules search besides
 * @param itemSetSearches how many of them may search for item sets
 * @param backlog the records that Kafka may hold unindexed before senders are held back
 * @param waitTimeout how long a sender is held back, and how long {@code wait=true} waits
 */
public record Capacity(
        Duration queryTimeout,
        int runningQueries,
        int waitingQueries,
        int emergingSearches,
        int itemSetSearches,
        long backlog,
        Duration waitTimeout) {
    private static final int HEAP_GIB = (int) Math.min(Runtime.getRuntime().maxMemory() >> 30, 1_024);

    /**
     * Queries use the CPU or wait for a peer, so a few for each core keep it busy and more only add latency. The
     * backlog is some seconds of indexing: enough that the indexer never starves. The widest search for emerging
     * pairs takes a fifth of the heap and 160 MB, and the widest for item sets about 120 MB.
     */
    public static final Capacity DEFAULT = new Capacity(
            Duration.ofSeconds(30),
            Math.min(4 * Runtime.getRuntime().availableProcessors(), 32),
            64,
            HEAP_GIB < 2 ? 1 : 2,
            Math.max(1, HEAP_GIB),
            250_000,
            Duration.ofSeconds(60));

    public Capacity withQueryTimeout(Duration timeout) {
        return new Capacity(
                timeout, runningQueries, waitingQueries, emergingSearches, itemSetSearches, backlog, waitTimeout);
    }
}
