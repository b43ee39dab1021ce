/**
 * Finds the rises of a query's hits above what the time of day and the weekday predict. Start at {@link
 * dev.cooccur.mining.volume.VolumeScan}; {@code UsualHits} says what is usual, from the counts in {@code MinuteCounts}.
 */
@NullMarked
package dev.cooccur.mining.volume;

import org.jspecify.annotations.NullMarked;
