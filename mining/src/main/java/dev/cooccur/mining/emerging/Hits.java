package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.ForwardCursor;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.BiConsumer;

/** The documents of a selection on one instance. Every walk over one view meets them in the same order. */
record Hits(IndexView view, Selection selection, Deadline deadline) {
    /** Visits each slice that has hits. */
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

    /** Hears of each hit. The list, of the places of its listed terms in no order, is reused for the next. */
    interface DocumentVisitor {
        void visit(Segment segment, int document, IntList places);
    }

    /** Visits every hit, with those of its terms that are in a list. */
    void forEachDocument(List<String> terms, DocumentVisitor visitor) {
        IntList places = new IntArrayList();
        forEach((slice, hits) -> {
            TermPlaces listed = new TermPlaces(slice.segment(), terms);
            ForwardCursor forward = slice.segment().forwardCursor();
            DocList documents = hits.list();
            for (int d = 0; d < documents.size(); d++) {
                places.clear();
                int length = forward.read(documents.get(d));
                for (int i = 0; i < length; i++) {
                    int place = listed.place(forward.term(i));
                    if (place != TermPlaces.UNLISTED) {
                        places.add(place);
                    }
                }
                visitor.visit(slice.segment(), documents.get(d), places);
            }
        });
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
