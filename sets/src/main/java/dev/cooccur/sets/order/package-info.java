/**
 * Document orders that bring similar documents together, which shortens intersections. Only the benchmarks use them,
 * since segments order documents by time. Start at {@code KScan}.
 */
@NullMarked
package dev.cooccur.sets.order;

import org.jspecify.annotations.NullMarked;
