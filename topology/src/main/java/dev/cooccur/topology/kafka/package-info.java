/**
 * What the pipeline asks of Kafka besides the topology: client settings, the creation of topics, offsets, and readers
 * that follow a topic. Start at {@code TopicSetup}.
 */
@NullMarked
package dev.cooccur.topology.kafka;

import org.jspecify.annotations.NullMarked;
