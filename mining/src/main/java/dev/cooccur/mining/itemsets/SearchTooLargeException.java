package dev.cooccur.mining.itemsets;

import java.util.Locale;

/** The minimum count is so low that the search passes one of its limits. */
final class SearchTooLargeException extends Exception {
    private static final long serialVersionUID = 1L;

    SearchTooLargeException(int limit, String things) {
        super(String.format(Locale.ROOT, "more than %,d %s", limit, things));
    }
}
