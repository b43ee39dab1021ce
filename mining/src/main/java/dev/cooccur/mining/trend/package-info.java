/** The hits of a query over time. */
@NullMarked
package dev.cooccur.mining.trend;

import org.jspecify.annotations.NullMarked;
