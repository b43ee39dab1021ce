package dev.cooccur.mining.frequent;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.Vocabulary;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntConsumer;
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
        Query query = view.parse(selection.q());
        Vocabulary vocabulary = view.vocabulary();
        int[] totals = new int[0];
        for (Slice slice : view.slices(selection.window())) {
            deadline.check();
            DocSet hits = slice.match(query, deadline);
            if (!hits.isEmpty()) {
                int[] shared = slice.segment().numbersIn(vocabulary).byTerm();
                totals = totals.length < vocabulary.size() ? Arrays.copyOf(totals, vocabulary.size()) : totals;
                count(slice, hits, shared, totals);
            }
        }
        return highest(totals, vocabulary, query.namedTerms());
    }

    @Override
    public Class<Counts> answerType() {
        return Counts.class;
    }

    private void count(Slice slice, DocSet hits, int[] shared, int[] totals) {
        Segment segment = slice.segment();
        boolean allMatch = hits.size() == slice.size();
        IntConsumer countTerm =
                term -> totals[shared[term]] += allMatch ? slice.frequency(term) : slice.count(term, hits);
        if (only != null) {
            only.stream()
                    .mapToInt(segment::find)
                    .filter(term -> term != Segment.ABSENT)
                    .forEach(countTerm);
        } else if (!prefixes.isEmpty()) {
            prefixes.forEach(prefix -> segment.forEachWithPrefix(prefix, countTerm));
        } else if (allMatch && slice.isWhole()) {
            for (int term = 0; term < segment.terms(); term++) {
                countTerm.accept(term);
            }
        } else {
            PackedLists forward = segment.forward();
            DocList documents = hits.list();
            for (int d = 0; d < documents.size(); d++) {
                int document = documents.get(d);
                for (int i = forward.starts()[document]; i < forward.starts()[document + 1]; i++) {
                    totals[shared[forward.values()[i]]]++;
                }
            }
        }
    }

    private Counts highest(int[] totals, Vocabulary vocabulary, Set<String> named) {
        PriorityQueue<TermCount> worstFirst = new PriorityQueue<>(TermCount.HIGHEST_FIRST.reversed());
        long floor = Math.max(1, atLeast);
        for (int number = 0; number < totals.length; number++) {
            if (totals[number] >= floor && !named.contains(vocabulary.term(number))) {
                worstFirst.add(new TermCount(vocabulary.term(number), totals[number]));
                if (worstFirst.size() > limit) {
                    floor = worstFirst.remove().count();
                }
            }
        }
        return new Counts(List.copyOf(worstFirst));
    }
}
