/**
 * The part of the topology that turns findings, which may repeat, into alerts, which are raised exactly once. Start
 * at {@code AlertTopology}.
 */
@NullMarked
package dev.cooccur.alerting.raise;

import org.jspecify.annotations.NullMarked;
