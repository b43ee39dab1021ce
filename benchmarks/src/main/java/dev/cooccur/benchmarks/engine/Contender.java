package dev.cooccur.benchmarks.engine;

import java.util.List;

/** One way to find the top terms by count. */
interface Contender {
    int K = 100;

    /** A term and the hits that hold it. */
    record Counted(String term, long count) {}

    /** The top {@link #K}, best first, without the terms of the question. Ties may fall either way. */
    List<Counted> top(Question question);
}
