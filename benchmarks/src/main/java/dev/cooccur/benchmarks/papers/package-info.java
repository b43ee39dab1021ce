/** The papers' experiments, repeated with JMH on the algorithms of the sets module. */
@NullMarked
package dev.cooccur.benchmarks.papers;

import org.jspecify.annotations.NullMarked;
