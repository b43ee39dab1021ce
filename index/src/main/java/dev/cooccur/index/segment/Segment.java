package dev.cooccur.index.segment;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of documents, inverted and forward. Documents and terms are numbered from 0 within the segment.
 * Deletions are kept elsewhere: every list here still holds deleted documents.
 *
 * <p>{@linkplain dev.cooccur.index.Terms#isSearchOnly Search-only terms} are numbered from {@link #terms} on. They can
 * be found and have postings, but are in no forward list, filter or matrix, so nothing that counts terms meets them.
 */
public sealed interface Segment permits SealedSegment, OpenPrefix {
    /** What {@link #find} returns for a term that the segment lacks. */
    int ABSENT = -1;

    int documents();

    /** The number of its terms, without the search-only ones. */
    int terms();

    long time(int document);

    /** Puts a term into a key, and returns the key. */
    TermKey readTerm(int term, TermKey into);

    default String term(int term) {
        return readTerm(term, new TermKey()).toString();
    }

    int find(TermKey term);

    default int find(String term) {
        return find(new TermKey().set(term));
    }

    /** Visits the terms that start with a prefix. Only a search-only prefix finds search-only terms. */
    void forEachWithPrefix(String prefix, IntConsumer action);

    /** All terms, the search-only ones too, in code-point order. */
    int[] termsInOrder();

    /** The documents that hold a term. A sealed segment decodes a copy. */
    default DocList postings(int term) {
        return postings(term, 0, documents());
    }

    /** The documents in {@code [first, end)} that hold a term. */
    DocList postings(int term, int first, int end);

    /** The length of {@link #postings(int)}. */
    int frequency(int term);

    /** The length of {@link #postings(int, int, int)}. */
    int frequency(int term, int first, int end);

    /** The terms of each document. Read them through {@link #forwardCursor} or a {@link TermGatherer}. */
    ForwardLists forwardLists();

    default ForwardCursor forwardCursor() {
        return new ForwardCursor(forwardLists());
    }

    /** The total length of the forward lists. */
    default int forwardPostings() {
        return forwardLists().start(documents());
    }

    /** The shape of a term's cardinality filter, or null if it has none. */
    @Nullable
    FilterShape filterShape(int term);

    /** At least the number of documents that the term shares with a set, whose filter has the term's shape. */
    int bound(int term, CardinalityFilter other);
}
