package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;

/** Gives the count and frequency of each of some terms, in their order. The answer does not repeat the terms. */
public record CountTermsStep(Selection selection, Plan plan, String[] terms) implements Step<TermCounts> {
    @Override
    public TermCounts run(IndexView view, Deadline deadline) {
        try (HitCounts counts = new HitCounts(view, selection, plan, terms.length, deadline)) {
            int[] found = new int[terms.length];
            int[] frequencies = new int[terms.length];
            for (int i = 0; i < terms.length; i++) {
                deadline.check();
                int term = view.vocabulary().find(terms[i]);
                if (term != Segment.ABSENT) {
                    found[i] = counts.count(term);
                    frequencies[i] = counts.frequency(term, 0, counts.parts());
                }
            }
            return new TermCounts(
                    counts.documents(), counts.hits(), new String[0], found, frequencies, counts.explain());
        }
    }

    @Override
    public Class<TermCounts> answerType() {
        return TermCounts.class;
    }
}
