package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.mining.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * One instance's hits of a selection, found once however many passes count them.
 *
 * @param parts every slice of the window, with hits or without, the largest first
 * @param documents those in the window
 * @param assistants may share the counting
 */
record SelectedHits(Query query, List<Part> parts, long documents, long hits, Executor assistants) {
    /** Two threads may count a segment, each into an array of its own. */
    private static final long SCRATCH_BYTES_PER_TERM = 2 * Integer.BYTES;

    record Part(Slice slice, DocSet hits) {}

    /** Finds the hits, and reserves what holding and counting them takes, apart from the numbers of rare terms. */
    static SelectedHits find(IndexView view, Selection selection, Reservation memory, Deadline deadline) {
        Query query = view.parse(selection.q());
        List<Part> parts = new ArrayList<>();
        long documents = 0;
        long hits = 0;
        int mostTerms = 0;
        memory.grow((long) Tally.BYTES_PER_TERM * view.vocabulary().size());
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            DocSet matches = slice.match(query, deadline).compact();
            int terms = slice.segment().terms();
            memory.grow(matches.sizeInBytes() + SCRATCH_BYTES_PER_TERM * Math.max(0, terms - mostTerms));
            mostTerms = Math.max(mostTerms, terms);
            documents += slice.size();
            hits += matches.size();
            parts.add(new Part(slice, matches));
        }
        parts.sort(Comparator.comparingInt(part -> -part.slice().size()));
        return new SelectedHits(query, parts, documents, hits, view.assistants());
    }
}
