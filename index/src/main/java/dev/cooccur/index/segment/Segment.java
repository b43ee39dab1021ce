package dev.cooccur.index.segment;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of documents, inverted and forward. Documents and terms are numbered from 0 within the segment.
 * Deletions are kept elsewhere: every list here still holds deleted documents.
 */
public sealed interface Segment permits SealedSegment, OpenPrefix {
    /** What {@link #find} returns for a term that the segment lacks. */
    int ABSENT = -1;

    int documents();

    int terms();

    long time(int document);

    String term(int term);

    int find(String term);

    void forEachWithPrefix(String prefix, IntConsumer action);

    /** The documents that hold a term. */
    DocList postings(int term);

    /** The length of {@link #postings}. */
    int frequency(int term);

    /** The terms of each document. */
    PackedLists forward();

    default ForwardCursor forwardCursor() {
        return new ForwardCursor(forward());
    }

    /** The shape of a term's cardinality filter, or null if it has none. */
    @Nullable
    FilterShape filterShape(int term);

    /** At least the number of documents that the term shares with a set, whose filter has the term's shape. */
    int bound(int term, CardinalityFilter other);

    /** Links this segment's term numbers to the vocabulary's, adding terms to it as needed. */
    SharedNumbers numbersIn(Vocabulary vocabulary);
}
