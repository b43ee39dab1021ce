/**
 * Keeps the topology running: restarts after a failure, background threads, local files, and the hand-over of
 * snapshots from stream threads to queries. Start at {@code Supervisor}.
 */
@NullMarked
package dev.cooccur.topology.runtime;

import org.jspecify.annotations.NullMarked;
