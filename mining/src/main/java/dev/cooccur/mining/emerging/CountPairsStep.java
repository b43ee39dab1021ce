package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.Arrays;
import java.util.List;

/**
 * Counts given pairs exactly, segment by segment.
 *
 * @param rows for each term, the terms to count it with, none of them rarer than itself
 */
public record CountPairsStep(Selection selection, List<String> terms, PackedLists rows)
        implements Step<CountPairsStep.Counts> {
    /** The count of each pair, at the place that its partner has among the values of {@code rows}. */
    public record Counts(int[] counts) {}

    @Override
    public Counts run(IndexView view, Deadline deadline) {
        int[] counts = new int[rows.values().length];
        new Hits(view, selection, deadline).forEach((slice, hits) -> {
            RowCounter counter = new RowCounter(slice, hits, Hits.numbers(slice.segment(), terms), rows, counts);
            for (int row = 0; row < terms.size(); row++) {
                if (rows.length(row) > 0) {
                    deadline.check();
                    counter.add(row);
                }
            }
        });
        return new Counts(counts);
    }

    @Override
    public Class<Counts> answerType() {
        return Counts.class;
    }

    /** The counts over all instances. */
    int[] sum(Instances instances) {
        List<Counts> parts = instances.ask(this);
        int[] total = parts.get(0).counts();
        for (Counts part : parts.subList(1, parts.size())) {
            Arrays.setAll(total, pair -> total[pair] + part.counts()[pair]);
        }
        return total;
    }
}
