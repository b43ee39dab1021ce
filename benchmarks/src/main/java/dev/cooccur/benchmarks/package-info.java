/**
 * The benchmarks' command line, with one package for each subcommand. Every benchmark checks its answers before it
 * times them. Start at {@code Benchmarks}.
 */
@NullMarked
package dev.cooccur.benchmarks;

import org.jspecify.annotations.NullMarked;
