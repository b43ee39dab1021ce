package dev.cooccur.benchmarks.engine;

import dev.cooccur.index.Window;
import java.util.List;
import java.util.stream.Collectors;

/** The documents of a window that hold all of some terms, or any of them. */
record Question(List<String> terms, boolean any, Window window) {
    /** The same in the query language. */
    String q() {
        return terms.stream().map(term -> '"' + term + '"').collect(Collectors.joining(any ? " OR " : " "));
    }
}
