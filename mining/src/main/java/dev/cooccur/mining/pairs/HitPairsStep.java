package dev.cooccur.mining.pairs;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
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
                addPairs(longestFirst(slice, matched, deadline), triangle, deadline);
            }
        }
        return new PairCounts(documents, hits, triangle);
    }

    @Override
    public Class<PairCounts> answerType() {
        return PairCounts.class;
    }

    private List<TermHits> longestFirst(Slice slice, DocSet hits, Deadline deadline) {
        List<TermHits> lists = new ArrayList<>();
        for (int place = 0; place < spellings.size(); place++) {
            deadline.check();
            List<String> terms = spellings.get(place);
            if (terms.size() > 1) {
                Query any =
                        new Query.Or(terms.stream().<Query>map(Query.Term::new).toList());
                lists.add(new TermHits(
                        place, hits.intersect(slice.match(any, deadline).list())));
                continue;
            }
            int term = slice.segment().find(terms.get(0));
            if (term != Segment.ABSENT) {
                lists.add(new TermHits(place, slice.intersect(term, hits)));
            }
        }
        lists.sort(Comparator.comparingInt(list -> -list.documents().size()));
        return lists;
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
