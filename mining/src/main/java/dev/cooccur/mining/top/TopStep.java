package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Terms;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.vocabulary.TermNumbers;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Step;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a query as if this instance had the whole index, best term first.
 *
 * @param cutoff if not null, a ranking by count holds only the terms that it admits
 */
public record TopStep(
        TopQuery query, boolean withFrequencies, @Nullable ScoreCutoff cutoff) implements Step<TermCounts> {
    /** A term of the answer, from its search until it has been sent. */
    private static final int BYTES_PER_LEADER = 192;

    private static final Comparator<Leader> BEST_FIRST =
            Comparator.comparingDouble(Leader::merit).reversed().thenComparing(Leader::term, Terms.ORDER);

    private record Leader(String term, int count, int frequency, double merit) {}

    public TopStep(TopQuery query, boolean withFrequencies) {
        this(query, withFrequencies, null);
    }

    @Override
    public TermCounts run(IndexView view, Deadline deadline) {
        try (Reservation memory = view.reserve(deadline)) {
            SelectedHits selected = SelectedHits.find(view, query.selection(), memory, deadline);
            // A score can lift any term into the answer, however low its count.
            Planner planner = new Planner(
                    query.plan(),
                    selected.query(),
                    query.by() == Measure.COUNT ? query.k() : Integer.MAX_VALUE,
                    query.by() != Measure.COUNT || cutoff != null);
            // If every document is a hit, no term is more common in the hits than elsewhere.
            boolean nothingStandsOut = query.by() != Measure.COUNT && selected.hits() == selected.documents();
            List<Leader> best = nothingStandsOut
                    ? List.of()
                    : TermNumbers.inPasses(
                            view.vocabulary(),
                            memory,
                            numbers -> search(new HitCounts(selected, numbers, planner, deadline), memory, deadline),
                            this::bestOfBoth);
            return answer(selected, best, planner.work().explain());
        }
    }

    @Override
    public Class<TermCounts> answerType() {
        return TermCounts.class;
    }

    private List<Leader> search(HitCounts counts, Reservation memory, Deadline deadline) {
        try (counts) {
            Leaders.Entry[] entries = new TopSearch(counts, query, cutoff, deadline).run();
            if (entries.length > TopQuery.MAX_K) {
                memory.grow((long) BYTES_PER_LEADER * entries.length);
            }
            Leader[] leaders = new Leader[entries.length];
            for (int i = 0; i < entries.length; i++) {
                int term = entries[i].term();
                int frequency = withFrequencies ? counts.frequencies().of(term) : 0;
                leaders[i] = new Leader(counts.numbers().term(term), entries[i].count(), frequency, entries[i].merit());
            }
            return List.of(leaders);
        }
    }

    private List<Leader> bestOfBoth(List<Leader> one, List<Leader> other) {
        return Stream.concat(one.stream(), other.stream())
                .distinct()
                .sorted(BEST_FIRST)
                .limit(query.k())
                .toList();
    }

    private TermCounts answer(SelectedHits selected, List<Leader> best, Explain explain) {
        String[] terms = new String[best.size()];
        int[] counts = new int[terms.length];
        int[] frequencies = new int[terms.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = best.get(i).term();
            counts[i] = best.get(i).count();
            frequencies[i] = best.get(i).frequency();
        }
        return new TermCounts(
                selected.documents(),
                selected.hits(),
                terms,
                counts,
                withFrequencies ? frequencies : new int[0],
                explain);
    }
}
