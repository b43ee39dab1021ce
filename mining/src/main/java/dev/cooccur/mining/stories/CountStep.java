package dev.cooccur.mining.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.List;

/** Counts the documents of each of some selections. */
public record CountStep(List<Selection> selections) implements Step<CountStep.Counts> {
    /** In the order of the selections. */
    public record Counts(long[] hits) {}

    /** The counts of the whole index. */
    static long[] ask(Instances instances, List<Selection> selections) {
        long[] sums = new long[selections.size()];
        for (Counts counts : instances.ask(new CountStep(selections))) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += counts.hits()[i];
            }
        }
        return sums;
    }

    @Override
    public Counts run(IndexView view, Deadline deadline) {
        long[] hits = new long[selections.size()];
        for (int i = 0; i < hits.length; i++) {
            Selection selection = selections.get(i);
            Query query = view.parse(selection.q());
            for (Slice slice : view.slices(selection.window())) {
                deadline.check();
                hits[i] += selection.q() == null
                        ? slice.size()
                        : slice.match(query, deadline).size();
            }
        }
        return new Counts(hits);
    }

    @Override
    public Class<Counts> answerType() {
        return Counts.class;
    }
}
