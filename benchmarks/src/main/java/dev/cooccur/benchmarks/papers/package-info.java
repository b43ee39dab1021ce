/**
 * The papers' experiments, repeated with JMH on the algorithms of the sets module. An {@code Experiment} is a table,
 * and a {@code Trial} one of its cells. Start at {@code PapersCommand}.
 */
@NullMarked
package dev.cooccur.benchmarks.papers;

import org.jspecify.annotations.NullMarked;
