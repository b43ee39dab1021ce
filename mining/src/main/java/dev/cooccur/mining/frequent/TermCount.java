package dev.cooccur.mining.frequent;

import dev.cooccur.index.Terms;
import java.util.Comparator;

/** A term as the index spells it, and a number of documents that hold it. */
public record TermCount(String term, long count) {
    static final Comparator<TermCount> HIGHEST_FIRST =
            Comparator.comparingLong((TermCount entry) -> -entry.count).thenComparing(TermCount::term, Terms.ORDER);
}
