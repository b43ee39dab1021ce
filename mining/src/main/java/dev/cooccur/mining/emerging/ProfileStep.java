package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Counts some terms in both periods, and finds those that no count can tell apart. */
public record ProfileStep(Selection window, Selection baseline, List<String> terms)
        implements Step<ProfileStep.Profile> {
    /**
     * By the place of each term.
     *
     * @param twins the first term that is in just the same documents of the window, if the baseline has neither;
     *     otherwise the term itself
     */
    public record Profile(int[] counts, int[] baselineCounts, int[] twins) {}

    @Override
    public Profile run(IndexView view, Deadline deadline) {
        int[] baselineCounts = countIn(new Hits(view, baseline, deadline));
        PackedLists postings = new Projection(new Hits(view, window, deadline), terms, term -> true)
                .documents()
                .transpose(terms.size());
        int[] counts = new int[terms.size()];
        int[] twins = new int[terms.size()];
        Map<IntList, Integer> firstWithDocuments = new HashMap<>();
        for (int term = 0; term < counts.length; term++) {
            counts[term] = postings.length(term);
            twins[term] = term;
            if (baselineCounts[term] == 0) {
                IntList documents = new IntArrayList(postings.values(), postings.starts()[term], counts[term]);
                twins[term] = Objects.requireNonNullElse(firstWithDocuments.putIfAbsent(documents, term), term);
            }
        }
        return new Profile(counts, baselineCounts, twins);
    }

    @Override
    public Class<Profile> answerType() {
        return Profile.class;
    }

    private int[] countIn(Hits period) {
        int[] counts = new int[terms.size()];
        period.forEach((slice, hits) -> {
            int[] numbers = Hits.numbers(slice.segment(), terms);
            boolean allMatch = hits.size() == slice.size();
            for (int term = 0; term < counts.length; term++) {
                if (numbers[term] != Segment.ABSENT) {
                    counts[term] += allMatch ? slice.frequency(numbers[term]) : slice.count(numbers[term], hits);
                }
            }
        });
        return counts;
    }
}
