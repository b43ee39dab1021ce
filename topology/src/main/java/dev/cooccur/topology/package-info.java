/**
 * The Kafka Streams topology that indexes documents, and the classes by which other programs run it. Start at {@code
 * Pipeline} for an instance's life, and at {@code IndexProcessor} for what happens to one record.
 */
@NullMarked
package dev.cooccur.topology;

import org.jspecify.annotations.NullMarked;
