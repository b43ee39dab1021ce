/** A Kafka broker inside the process. */
@NullMarked
package dev.cooccur.server.broker;

import org.jspecify.annotations.NullMarked;
