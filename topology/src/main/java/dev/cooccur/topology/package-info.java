/** The Kafka Streams application, and what the server needs to feed and read it. */
@NullMarked
package dev.cooccur.topology;

import org.jspecify.annotations.NullMarked;
