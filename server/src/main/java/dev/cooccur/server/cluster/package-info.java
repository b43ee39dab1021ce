/**
 * Runs a query or a call on every shard, whichever instance holds it, and fails if one cannot be reached. Start at
 * {@link dev.cooccur.server.cluster.Cluster}; {@code Rounds} carries a query's steps, and {@code Wire} is the protocol.
 */
@NullMarked
package dev.cooccur.server.cluster;

import org.jspecify.annotations.NullMarked;
