package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.vocabulary.TermNumbers;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.Arrays;

/** Gives the count and frequency of each of some terms, in their order. The answer does not repeat the terms. */
public record CountTermsStep(Selection selection, Plan plan, String[] terms) implements Step<TermCounts> {
    @Override
    public TermCounts run(IndexView view, Deadline deadline) {
        try (Reservation memory = view.reserve(deadline)) {
            SelectedHits selected = SelectedHits.find(view, selection, memory, deadline);
            TermNumbers numbers = view.vocabulary().numbersFor(memory);
            int[] wanted = Arrays.stream(terms).mapToInt(numbers::number).toArray();
            numbers.freeze();
            Planner planner = new Planner(plan, selected.query(), terms.length, false);
            int[] found = new int[terms.length];
            int[] frequencies = new int[terms.length];
            try (HitCounts counts = new HitCounts(selected, numbers, planner, deadline)) {
                for (int i = 0; i < terms.length; i++) {
                    deadline.check();
                    found[i] = counts.count(wanted[i]);
                    frequencies[i] = counts.frequencies().of(wanted[i]);
                }
            }
            return new TermCounts(
                    selected.documents(),
                    selected.hits(),
                    new String[0],
                    found,
                    frequencies,
                    planner.work().explain());
        }
    }

    @Override
    public Class<TermCounts> answerType() {
        return TermCounts.class;
    }
}
