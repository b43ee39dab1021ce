/**
 * A real Kafka broker in this process, so that one command needs no cluster. Start at {@link
 * dev.cooccur.server.broker.EmbeddedBroker}.
 */
@NullMarked
package dev.cooccur.server.broker;

import org.jspecify.annotations.NullMarked;
