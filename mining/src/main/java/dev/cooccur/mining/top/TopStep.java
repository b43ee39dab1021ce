package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Step;

/** Answers a query as if this instance had the whole index, best term first. */
public record TopStep(TopQuery query, boolean withFrequencies) implements Step<TermCounts> {
    @Override
    public TermCounts run(IndexView view, Deadline deadline) {
        // A score can lift any term into the answer, however low its count.
        int highestCounts = query.by() == Measure.COUNT ? query.k() : Integer.MAX_VALUE;
        try (HitCounts counts = new HitCounts(view, query.selection(), query.plan(), highestCounts, deadline)) {
            Leaders.Entry[] leaders = new TopSearch(counts, view.vocabulary(), query, deadline).run();
            String[] terms = new String[leaders.length];
            int[] found = new int[terms.length];
            int[] numbers = new int[terms.length];
            for (int i = 0; i < terms.length; i++) {
                numbers[i] = leaders[i].term();
                terms[i] = view.vocabulary().term(numbers[i]);
                found[i] = leaders[i].count();
            }
            int[] frequencies = withFrequencies ? counts.frequencies(numbers) : new int[0];
            return new TermCounts(counts.documents(), counts.hits(), terms, found, frequencies, counts.explain());
        }
    }

    @Override
    public Class<TermCounts> answerType() {
        return TermCounts.class;
    }
}
