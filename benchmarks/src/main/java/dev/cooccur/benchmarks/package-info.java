/** The benchmarks' command line. */
@NullMarked
package dev.cooccur.benchmarks;

import org.jspecify.annotations.NullMarked;
