package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads hits from the store. Every instance gets the same step, and answers for each place that it has.
 *
 * @param ordinals places among an instance's hits, ascending
 */
public record ExamplesStep(Selection window, int[] ordinals) implements Step<ExamplesStep.Examples> {
    /** In the order of the ordinals, up to the last that the instance has. */
    public record Examples(List<Story.Example> examples) {}

    @Override
    public Examples run(IndexView view, Deadline deadline) {
        List<Story.Example> examples = new ArrayList<>();
        int[] passed = {0};
        new Hits(view, window, deadline).forEach((slice, hits) -> {
            while (examples.size() < ordinals.length && ordinals[examples.size()] < passed[0] + hits.size()) {
                deadline.check();
                Document document = slice.document(hits.list().get(ordinals[examples.size()] - passed[0]));
                examples.add(Story.Example.of(document));
            }
            passed[0] += hits.size();
        });
        return new Examples(examples);
    }

    @Override
    public Class<Examples> answerType() {
        return Examples.class;
    }
}
