package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import java.util.List;
import java.util.function.BiConsumer;

/** The documents of a selection on one instance. Every walk over one view meets them in the same order. */
record Hits(IndexView view, Selection selection, Deadline deadline) {
    /** Visits each slice that has hits, and lets go of it before the next is loaded. */
    void forEach(BiConsumer<Slice, DocSet> visitor) {
        Query query = view.parse(selection.q());
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            DocSet hits = slice.match(query, deadline);
            if (!hits.isEmpty()) {
                visitor.accept(slice, hits);
            }
        }
    }

    long count() {
        long[] count = {0};
        forEach((slice, hits) -> count[0] += hits.size());
        return count[0];
    }

    /** The segment's number for each term, or {@link Segment#ABSENT}. */
    static int[] numbers(Segment segment, List<String> terms) {
        return terms.stream().mapToInt(segment::find).toArray();
    }
}
