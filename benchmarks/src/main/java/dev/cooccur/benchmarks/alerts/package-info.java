/**
 * Measures how fast alerts come, and how often they are false or missing. {@code Subject} is the server under test.
 * Start at {@code AlertBenchmarksCommand}.
 */
@NullMarked
package dev.cooccur.benchmarks.alerts;

import org.jspecify.annotations.NullMarked;
