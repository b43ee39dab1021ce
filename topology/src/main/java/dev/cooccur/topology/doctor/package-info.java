/**
 * Checks whether a Kafka cluster can hold an index, and says what to change if not. It creates no topic and writes no
 * record. Start at {@link dev.cooccur.topology.doctor.Doctor}.
 */
@NullMarked
package dev.cooccur.topology.doctor;

import org.jspecify.annotations.NullMarked;
