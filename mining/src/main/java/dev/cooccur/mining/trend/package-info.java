/**
 * The hits of a query over time, in buckets whose size suits the window. Start at {@code Trend}.
 */
@NullMarked
package dev.cooccur.mining.trend;

import org.jspecify.annotations.NullMarked;
