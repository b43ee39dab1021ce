package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.Step;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
        Hits hits = new Hits(view, window, deadline);
        int[] counts = countIn(hits);
        int[] twins = IntStream.range(0, terms.size()).toArray();
        int[] fresh =
                Arrays.stream(twins).filter(term -> baselineCounts[term] == 0).toArray();
        if (fresh.length > 1) {
            Twins classes = new Twins(fresh.length);
            hits.forEachDocument(
                    Arrays.stream(fresh).mapToObj(terms::get).toList(),
                    (segment, document, places) -> classes.addDocument(places));
            int[] first = classes.firstTwins();
            for (int place = 0; place < fresh.length; place++) {
                twins[fresh[place]] = fresh[first[place]];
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
