package dev.cooccur.mining.pairs;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Counts all pairs of some terms among an instance's hits. The matrix counts whole segments and is of no use here, so
 * each term's postings are cut down to the hits, and those short lists are intersected.
 *
 * @param spellings for each term, the terms of the index that count as it
 */
public record HitPairsStep(Selection selection, List<List<String>> spellings) implements Step<PairCounts> {
    /** The hits of one slice that hold the term at this place in {@code spellings}. */
    private record TermHits(int place, DocSet documents) {}

    @Override
    public PairCounts run(IndexView view, Deadline deadline) {
        Query query = view.parse(selection.q());
        long[] triangle = new long[PairCounts.cells(spellings.size())];
        long documents = 0;
        long hits = 0;
        for (Slice slice : view.slices(selection.window())) {
            DocSet matched = slice.match(query, deadline);
            documents += slice.size();
            hits += matched.size();
            if (!matched.isEmpty()) {
                try (Reservation memory = view.reserve(deadline)) {
                    addPairs(longestFirst(slice, matched, memory, deadline), triangle, deadline);
                }
            }
        }
        return new PairCounts(documents, hits, triangle);
    }

    @Override
    public Class<PairCounts> answerType() {
        return PairCounts.class;
    }

    private List<TermHits> longestFirst(Slice slice, DocSet hits, Reservation memory, Deadline deadline) {
        List<TermHits> lists = new ArrayList<>();
        for (int place = 0; place < spellings.size(); place++) {
            deadline.check();
            DocSet holders = holders(spellings.get(place), slice, hits, deadline);
            if (!holders.isEmpty()) {
                // A list also gets a bitset when others are probed into it.
                memory.grow(
                        (long) Integer.BYTES * holders.size() + slice.segment().documents() / Byte.SIZE);
                lists.add(new TermHits(place, holders));
            }
        }
        lists.sort(Comparator.comparingInt(list -> -list.documents().size()));
        return lists;
    }

    private static DocSet holders(List<String> anyOf, Slice slice, DocSet hits, Deadline deadline) {
        if (anyOf.size() > 1) {
            Query any = new Query.Or(anyOf.stream().<Query>map(Query.Term::new).toList());
            return hits.intersect(slice.match(any, deadline).list());
        }
        int term = slice.segment().find(anyOf.get(0));
        return term == Segment.ABSENT ? hits.intersect(DocList.EMPTY) : slice.intersect(term, hits);
    }

    private static void addPairs(List<TermHits> longestFirst, long[] triangle, Deadline deadline) {
        for (int i = 0; i < longestFirst.size(); i++) {
            deadline.check();
            TermHits longer = longestFirst.get(i);
            triangle[PairCounts.cell(longer.place(), longer.place())] +=
                    longer.documents().size();
            for (TermHits shorter : longestFirst.subList(i + 1, longestFirst.size())) {
                triangle[PairCounts.cell(longer.place(), shorter.place())] +=
                        longer.documents().count(shorter.documents().list());
            }
        }
    }
}
