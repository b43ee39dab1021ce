package dev.cooccur.mining.emerging;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.ForwardCursor;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.index.segment.Segment;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A copy of an instance's hits that keeps only some terms, each numbered by its place in their list. It lets a pair be
 * counted across all segments at once, with none of them held in memory.
 */
final class Projection {
    /** With its transpose and the slack of growing arrays, a copy takes about this much. */
    private static final int BUDGET_BYTES_PER_POSTING = 16;

    private static final int POSTINGS_ALWAYS_ALLOWED = 1 << 23;

    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList values = new IntArrayList();
    private final IntArrayList ordinals = new IntArrayList();
    private final LongArrayList times = new LongArrayList();
    private final long mostPostings;
    private int hitsSeen;

    /** Copies the hits that hold a {@code required} term. */
    Projection(Hits hits, List<String> terms, IntPredicate required) {
        mostPostings = Math.max(POSTINGS_ALWAYS_ALLOWED, hits.view().queryLimitBytes() / BUDGET_BYTES_PER_POSTING);
        hits.forEach((slice, documents) -> copy(slice.segment(), documents.list(), terms, required));
    }

    /** The terms of each copied document, ascending. */
    PackedLists documents() {
        return new PackedLists(starts.toIntArray(), values.toIntArray());
    }

    /** The place of each copied document among all hits. */
    int[] ordinals() {
        return ordinals.toIntArray();
    }

    long[] times() {
        return times.toLongArray();
    }

    private void copy(Segment segment, DocList documents, List<String> terms, IntPredicate required) {
        int[] places = places(segment, terms);
        ForwardCursor forward = segment.forwardCursor();
        for (int d = 0; d < documents.size(); d++, hitsSeen++) {
            int document = documents.get(d);
            int start = values.size();
            boolean wanted = false;
            for (int i = 0, length = forward.read(document); i < length; i++) {
                int place = places[forward.term(i)] - 1;
                if (place >= 0) {
                    values.add(place);
                    wanted |= required.test(place);
                }
            }
            if (wanted) {
                keep(start, segment.time(document));
            } else {
                values.size(start);
            }
        }
    }

    private void keep(int start, long time) {
        if (values.size() > mostPostings) {
            throw new InvalidQueryException("the window holds more than " + mostPostings
                    + " occurrences of frequent terms; shorten it, narrow it with q, or raise min_count");
        }
        Arrays.sort(values.elements(), start, values.size());
        starts.add(values.size());
        ordinals.add(hitsSeen);
        times.add(time);
    }

    /** By the segment's term number, one more than the term's place in the list, or 0. */
    private static int[] places(Segment segment, List<String> terms) {
        int[] places = new int[segment.terms()];
        int[] numbers = Hits.numbers(segment, terms);
        for (int place = 0; place < numbers.length; place++) {
            if (numbers[place] != Segment.ABSENT) {
                places[numbers[place]] = place + 1;
            }
        }
        return places;
    }
}
