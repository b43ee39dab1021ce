/** Rules and alerts in Kafka: their topics, and the part of the topology that raises each alert once. */
@NullMarked
package dev.cooccur.topology.alerts;

import org.jspecify.annotations.NullMarked;
