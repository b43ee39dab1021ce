package dev.cooccur.server.cluster;

import java.util.List;

/**
 * An answer, and how much of the index it covers.
 *
 * @param lag records in Kafka that the answer does not see yet
 * @param missingShards empty unless a partial answer was allowed
 */
public record Covered<R>(R answer, long lag, List<Integer> missingShards) {}
