/** Measures how fast alerts come, and how often they are false or missing. */
@NullMarked
package dev.cooccur.benchmarks.alerts;

import org.jspecify.annotations.NullMarked;
