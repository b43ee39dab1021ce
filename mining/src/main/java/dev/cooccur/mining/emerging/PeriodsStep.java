package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sizes the window and the baseline, and gives the index's terms for those that the query mentions. */
public record PeriodsStep(
        Selection window, Selection baseline, @Nullable String with) implements Step<PeriodsStep.Periods> {
    /**
     * An instance's part of both periods.
     *
     * @param named the terms that {@code q} names
     * @param with the terms that {@code with} may mean: itself and, for a word, its stem
     */
    public record Periods(long documents, long baselineDocuments, List<String> named, List<String> with) {}

    @Override
    public Periods run(IndexView view, Deadline deadline) {
        List<String> spellings = new ArrayList<>();
        if (with != null) {
            spellings.add(QueryParser.term(with));
            if (with.codePoints().allMatch(Character::isLetter)) {
                List<String> analysed = view.analyzer().terms(with);
                spellings.addAll(analysed.size() == 1 ? analysed : List.of());
            }
        }
        return new Periods(
                new Hits(view, window, deadline).count(),
                new Hits(view, baseline, deadline).count(),
                List.copyOf(view.parse(window.q()).namedTerms()),
                spellings);
    }

    @Override
    public Class<Periods> answerType() {
        return Periods.class;
    }
}
