/**
 * The whole product over HTTP, as a process of its own, beside OpenSearch and DuckDB. {@code Corpus} holds the true
 * answers. Start at {@code SystemCommand}; {@code CapacityCommand} and {@code WordsCommand} measure size and analysis.
 */
@NullMarked
package dev.cooccur.benchmarks.system;

import org.jspecify.annotations.NullMarked;
