package dev.cooccur.mining.itemsets;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.ForwardCursor;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** Reduces an instance's hits to the given terms, each numbered by its place in the list. */
public record TransactionsStep(Selection selection, List<String> terms) implements Step<Transactions> {
    private static final int NO_ITEM = -1;

    /** An integer in a growing list, and in its final copy. */
    private static final int BYTES_PER_VALUE = 10;

    @Override
    public Transactions run(IndexView view, Deadline deadline) {
        Query query = view.parse(selection.q());
        IntArrayList starts = IntArrayList.of(0);
        IntArrayList items = new IntArrayList();
        try (Reservation memory = view.reserve(deadline)) {
            for (Slice slice : view.slices(selection.window())) {
                deadline.check();
                DocList hits = slice.match(query, deadline).list();
                if (hits.size() > 0) {
                    append(hits, slice.segment().forwardCursor(), itemsByTerm(slice.segment()), starts, items);
                    memory.grow((long) BYTES_PER_VALUE * (starts.size() + items.size()) - memory.bytes());
                }
            }
            return new Transactions(starts.toIntArray(), items.toIntArray());
        }
    }

    @Override
    public Class<Transactions> answerType() {
        return Transactions.class;
    }

    private int[] itemsByTerm(Segment segment) {
        int[] itemOf = new int[segment.terms()];
        Arrays.fill(itemOf, NO_ITEM);
        for (int item = 0; item < terms.size(); item++) {
            int term = segment.find(terms.get(item));
            if (term != Segment.ABSENT && term < itemOf.length) {
                itemOf[term] = item;
            }
        }
        return itemOf;
    }

    private static void append(
            DocList hits, ForwardCursor forward, int[] itemOf, IntArrayList starts, IntArrayList items) {
        for (int d = 0; d < hits.size(); d++) {
            int before = items.size();
            for (int i = 0, terms = forward.read(hits.get(d)); i < terms; i++) {
                if (itemOf[forward.term(i)] != NO_ITEM) {
                    items.add(itemOf[forward.term(i)]);
                }
            }
            if (items.size() > before) {
                starts.add(items.size());
            }
        }
    }
}
