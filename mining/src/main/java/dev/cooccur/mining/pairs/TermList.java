package dev.cooccur.mining.pairs;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.sets.filter.FilterShape;
import dev.cooccur.sets.matrix.CountMatrix;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One term's documents in one slice, ready to be intersected with many others.
 *
 * <p>As in Lahoti, Nicholson and Taneva, two large lists are looked up in the matrix, and otherwise the shorter list is
 * probed into the longer. The matrix counts whole segments, so it serves only where the window covers the segment, and
 * deleted documents are counted and taken off.
 */
final class TermList {
    private final Slice slice;
    private final int index;
    private final int term;
    private final int size;
    private final @Nullable CountMatrix matrix;
    private final boolean hasBitset;
    private @Nullable DocSet documents;
    private @Nullable DocSet deleted;

    private TermList(Slice slice, int index, int term, @Nullable DocSet documents) {
        this.slice = slice;
        this.index = index;
        this.term = term;
        this.documents = documents;
        this.size = documents == null ? slice.frequency(term) : documents.size();
        if (documents == null && slice.segment() instanceof SealedSegment sealed) {
            boolean isLarge = term < sealed.largeLists().size() && slice.span() == sealed.documents();
            FilterShape shape = sealed.filterShape(term);
            matrix = isLarge ? sealed.largeLists().matrix() : null;
            hasBitset = shape != null && shape.isExact();
        } else {
            matrix = null;
            hasBitset = false;
        }
    }

    /** Looks up the term that has this place in the query. */
    static Optional<TermList> find(Slice slice, int index, NamedTerm named) {
        int term = named.numberIn(slice.segment());
        if (!named.shown.equals(named.spelling) && slice.segment().find(named.shown) != Segment.ABSENT) {
            Query either = new Query.Or(List.of(new Query.Term(named.shown), new Query.Term(named.spelling)));
            return Optional.of(new TermList(slice, index, Segment.ABSENT, slice.match(either, Deadline.NONE)));
        }
        return term == Segment.ABSENT ? Optional.empty() : Optional.of(new TermList(slice, index, term, null));
    }

    int index() {
        return index;
    }

    int size() {
        return size;
    }

    int countCommon(TermList shorter) {
        if (matrix != null && shorter.matrix != null) {
            int gone = slice.isWhole() ? 0 : deleted().count(shorter.deleted().list());
            return matrix.get(term, shorter.term) - gone;
        }
        return hasBitset
                ? slice.count(term, shorter.documents())
                : documents().count(shorter.documents().list());
    }

    private DocSet documents() {
        if (documents == null) {
            documents = slice.postings(term);
        }
        return documents;
    }

    private DocSet deleted() {
        if (deleted == null) {
            deleted = slice.intersect(term, slice.live().deleted());
        }
        return deleted;
    }
}
