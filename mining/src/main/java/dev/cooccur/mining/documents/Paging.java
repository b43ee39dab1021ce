package dev.cooccur.mining.documents;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Which of a selection's documents to return.
 *
 * @param after the last document of the page before, or null for the first page
 * @param limit 0 only counts
 */
public record Paging(Sort sort, @Nullable Cursor after, int limit) {
    /** Which documents come first. */
    public enum Sort {
        NEWEST,
        OLDEST
    }

    /** An order of time, turned so that what comes first on the page is least. */
    <T> Comparator<T> order(Comparator<T> oldestFirst) {
        return sort == Sort.OLDEST ? oldestFirst : oldestFirst.reversed();
    }
}
