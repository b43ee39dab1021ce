package dev.cooccur.benchmarks.engine;

import dev.cooccur.index.Window;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a window that hold all of some terms, or any of them.
 *
 * @param prefix if not null, the terms are all that start with this, and the query does not name them
 */
record Question(
        List<String> terms,
        boolean any,
        Window window,
        @Nullable String prefix) {
    Question(List<String> terms, boolean any, Window window) {
        this(terms, any, window, null);
    }

    /** The same in the query language. */
    String q() {
        return prefix != null
                ? prefix + "*"
                : terms.stream().map(term -> '"' + term + '"').collect(Collectors.joining(any ? " OR " : " "));
    }

    /** The terms that an answer leaves out. */
    List<String> named() {
        return prefix == null ? terms : List.of();
    }
}
