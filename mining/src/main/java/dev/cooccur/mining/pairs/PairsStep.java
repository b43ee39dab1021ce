package dev.cooccur.mining.pairs;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Counts all pairs of some terms, normalised but otherwise as users see them, in an instance's part of a window. */
public record PairsStep(Window window, List<String> terms) implements Step<PairCounts> {
    @Override
    public PairCounts run(IndexView view, Deadline deadline) {
        List<NamedTerm> named = new ArrayList<>(terms.size());
        terms.forEach(term -> named.add(new NamedTerm(term)));
        long documents = 0;
        long[] triangle = new long[PairCounts.cells(terms.size())];
        for (Slice slice : view.slices(window)) {
            documents += slice.size();
            List<TermList> lists = new ArrayList<>(terms.size());
            for (int i = 0; i < terms.size(); i++) {
                TermList.find(slice, i, named.get(i)).ifPresent(lists::add);
            }
            lists.sort(Comparator.comparingInt(TermList::size).reversed());
            for (int i = 0; i < lists.size(); i++) {
                deadline.check();
                TermList longer = lists.get(i);
                triangle[PairCounts.cell(longer.index(), longer.index())] += longer.size();
                for (int j = i + 1; j < lists.size(); j++) {
                    triangle[PairCounts.cell(longer.index(), lists.get(j).index())] += longer.countCommon(lists.get(j));
                }
            }
        }
        return new PairCounts(documents, documents, triangle);
    }

    @Override
    public Class<PairCounts> answerType() {
        return PairCounts.class;
    }
}
