package dev.cooccur.mining.frequent;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.vocabulary.TermNumbers;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts terms in an instance's hits, leaving out those that the query names.
 *
 * @param prefixes count only the terms that start with one of these, which must not overlap; none means all terms
 * @param only count just these terms, whatever the prefixes
 * @param atLeast with {@code limit}, which of the highest counts to return
 */
public record TermCountsStep(
        Selection selection,
        List<String> prefixes,
        @Nullable List<String> only,
        long atLeast,
        int limit) implements Step<TermCountsStep.Counts> {

    /** In no particular order. */
    public record Counts(List<TermCount> terms) {}

    @Override
    public Counts run(IndexView view, Deadline deadline) {
        try (Reservation memory = view.reserve(deadline)) {
            memory.grow((long) Integer.BYTES * view.vocabulary().size());
            return new Counts(TermNumbers.inPasses(
                    view.vocabulary(),
                    memory,
                    numbers -> count(view, new TermTotals(numbers, memory), deadline),
                    (one, other) -> Stream.concat(one.stream(), other.stream())
                            .distinct()
                            .sorted(TermCount.HIGHEST_FIRST)
                            .limit(limit)
                            .toList()));
        }
    }

    @Override
    public Class<Counts> answerType() {
        return Counts.class;
    }

    private List<TermCount> count(IndexView view, TermTotals totals, Deadline deadline) {
        Query query = view.parse(selection.q());
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            DocSet hits = slice.match(query, deadline);
            if (hits.isEmpty()) {
                continue;
            }
            if (only != null) {
                totals.addEach(
                        slice,
                        hits,
                        visitor -> only.forEach(
                                term -> visitor.accept(slice.segment().find(term))));
            } else if (prefixes.isEmpty()) {
                totals.addAll(slice, hits);
            } else {
                totals.addEach(
                        slice,
                        hits,
                        visitor -> prefixes.forEach(prefix -> slice.segment().forEachWithPrefix(prefix, visitor)));
            }
        }
        return totals.highest(Math.max(1, atLeast), limit, query.namedTerms());
    }
}
