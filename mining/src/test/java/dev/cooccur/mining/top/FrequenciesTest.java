package dev.cooccur.mining.top;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.Workload;
import dev.cooccur.index.vocabulary.TermNumbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FrequenciesTest {
    private TestIndex index;
    private Workload workload;

    @Test
    void theSumsFollowMergesAndStayABoundAsDocumentsComeAndGo() {
        assertThat(largestShortfall(Window.ALL_TIME)).isZero();

        IntStream.range(0, 3).forEach(i -> index.delete("d" + i));
        assertThat(largestShortfall(Window.ALL_TIME)).isBetween(1L, 3L);

        index.rebuild();
        assertThat(largestShortfall(Window.ALL_TIME)).isZero();

        IntStream.range(0, 5).forEach(i -> index.add(workload.document("open" + i)));
        assertThat(largestShortfall(Window.ALL_TIME)).isBetween(1L, 5L);
        IntStream.range(0, 10).forEach(i -> largestShortfall(workload.window()));
    }

    @Test
    void idsThatTheVocabularyLeavesOutAreLookedUp() {
        for (int line = 0; line < 600; line++) {
            String prefix = "id" + line + "x";
            List<String> ids =
                    IntStream.range(0, 100).mapToObj(id -> prefix + id).toList();
            index.add(new Document("line" + line, line, null, ids, Map.of()));
        }
        index.rebuild();
        assertThat(largestShortfall(Window.ALL_TIME)).isPositive();
    }

    @BeforeEach
    void fill() {
        index = new TestIndex(3, new IndexSettings(null, 1L << 30, 200, 1 << 20), AnalysisSettings.DEFAULT);
        workload = new Workload(1, index, 20);
        IntStream.range(0, 2000).forEach(i -> index.add(workload.document("d" + i)));
        index.rebuild();
    }

    /** Checks every term against a plain count, and returns how far below that its lower bound is at most. */
    private long largestShortfall(Window window) {
        Map<String, Integer> expected = new HashMap<>();
        index.documents(window)
                .forEach(document -> document.terms().forEach(term -> expected.merge(term, 1, Integer::sum)));
        IndexView view = index.view();
        List<Slice> slices = new ArrayList<>();
        view.slices(window).forEach(slices::add);
        long shortfall = 0;
        for (Map.Entry<String, Integer> term : expected.entrySet()) {
            try (Reservation memory = view.reserve(Deadline.NONE)) {
                TermNumbers numbers = view.vocabulary().numbersFor(memory);
                Frequencies frequencies = new Frequencies(slices, numbers);
                int number = numbers.number(term.getKey());
                assertThat(frequencies.of(number)).as(term.getKey()).isEqualTo(term.getValue());
                assertThat(frequencies.atLeast(number)).as(term.getKey()).isLessThanOrEqualTo(term.getValue());
                shortfall = Math.max(shortfall, term.getValue() - frequencies.atLeast(number));
            }
        }
        return shortfall;
    }
}
