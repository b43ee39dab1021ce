package dev.cooccur.mining.emerging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.SplitIndex;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmergingTest {
    private static final long TO = 8_000;
    private static final EmergingQuery QUERY = new EmergingQuery(1_000, 7_000, null, null, Thresholds.DEFAULT, 10, 20);

    private final TestIndex index = new TestIndex(4, IndexSettings.of(null, 1L << 28), AnalysisSettings.DEFAULT);
    private final Random random = new Random(1);
    private int ids;

    @BeforeEach
    void chatter() {
        for (int time = 0; time < TO; time++) {
            add(time, "w" + random.nextInt(500) + " w" + random.nextInt(500) + " w" + random.nextInt(500));
        }
    }

    @Test
    void aStoryHasItsTermsCountsAndDifferentExamples() {
        for (int copy = 0; copy < 20; copy++) {
            add(7_100 + copy, copy < 18 ? "Airbag inflator rupture" : "Airbag inflator hurts driver " + copy);
        }
        add(100, "airbag inflator");
        for (int copy = 0; copy < 10; copy++) {
            add(7_500, "battery smoke");
        }

        EmergingAnswer answer = run(QUERY.withLimits(1, 2), 1);

        assertThat(answer.total()).isEqualTo(2);
        assertThat(answer.stories()).singleElement().satisfies(story -> {
            assertThat(story.terms()).containsExactlyInAnyOrder("airbag", "inflator", "rupture");
            assertThat(story.pairCount()).isEqualTo(3);
            assertThat(story.pairs()).hasSize(2);
            assertThat(story.pairs().get(0))
                    .isEqualTo(new Story.Pair("airbag", "inflator", 20, 1, Measure.g2(20, 1_010, 1, 7_000)));
            assertThat(story.examples().get(0).text()).isEqualTo("Airbag inflator rupture");
        });
    }

    @Test
    void aNameThatWasAlreadyInTheNewsTiesItsPairsTogether() {
        for (int time = 0; time < 7_000; time += 50) {
            add(time, "lehman");
        }
        for (int copy = 0; copy < 60; copy++) {
            add(7_500, "lehman " + List.of("bankruptcy", "exposure", "failure").get(copy % 3));
        }

        assertThat(run(QUERY, 1).stories()).map(Story::pairCount).containsExactly(3L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void fiftyCopiesOfAVeryLongTextAreOneStory(int instances) {
        String release = words("new", 20_000) + " " + words("w", 500);
        for (int copy = 0; copy < 50; copy++) {
            add(7_500 + copy, release);
        }
        SplitIndex split = new SplitIndex(index, instances);

        EmergingAnswer answer = Emerging.run(split, QUERY, TO);

        assertThat(answer.stories()).singleElement().satisfies(story -> {
            assertThat(story.pairCount()).isEqualTo(20_500L * 20_499 / 2);
            assertThat(story.pairs()).hasSize(20);
            assertThat(story.examples().get(0).text()).hasSize(300);
        });
        assertThat(split.bytesCarried()).isLessThan(20_000_000);
    }

    @Test
    void tooManyPairsAreAnErrorAndNeverAGuess() {
        String release = words("old", 3_000);
        add(100, release);
        for (int copy = 0; copy < 12; copy++) {
            add(7_500, release);
        }

        assertThatThrownBy(() -> run(QUERY, 1))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("pairs emerge in the window");
    }

    @Test
    void aRiseInAllTrafficIsNoStory() {
        for (int time = 0; time < TO; time += 10) {
            add(time, "daily report");
        }
        for (int i = 0; i < 10_000; i++) {
            add(
                    7_000 + i % 1_000,
                    i % 11 == 0 ? "daily report" : "w" + random.nextInt(500) + " w" + random.nextInt(500));
        }

        assertThat(run(QUERY, 1).stories()).isEmpty();
    }

    @Test
    void nothingEmergesWithoutABaseline() {
        for (int copy = 0; copy < 50; copy++) {
            add(500, "airbag inflator");
        }

        assertThat(Emerging.run(new SplitIndex(index, 1), QUERY, 1_000).stories())
                .isEmpty();
    }

    /** The clock ticks once each time it is read, and the 500 terms' rows are where most of those readings fall. */
    @Test
    void aSearchThatIsCountingPairsStopsAtItsDeadline() {
        EmergingQuery everyTerm = new EmergingQuery(1_000, 7_000, null, null, new Thresholds(2, 1, 1), 10, 20);
        AtomicLong ticks = new AtomicLong();
        Instances instances =
                Instances.local(index.view(), Deadline.after(Duration.ofNanos(300), ticks::getAndIncrement));

        assertThatThrownBy(() -> Emerging.run(instances, everyTerm, TO))
                .isInstanceOf(QueryTimeoutException.class)
                .hasStackTraceContaining("CandidatesStep.count");
    }

    /**
     * Two forms of 450 words make 200,000 candidates, none of which emerges. They would take 4.8 MB all at once, and a
     * copy of the window 4.3 MB more.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aWindowWithMorePairsThanTheBudgetHoldsIsStillExact(int instances) {
        TestIndex small = new TestIndex(2, IndexSettings.of(null, 32 << 20), AnalysisSettings.DEFAULT);
        for (int i = 0; i < 800; i++) {
            List<String> form = List.of(words("form" + i % 2 + "x", 450).split(" "));
            small.add(new Document("form" + i, i < 200 ? 100 : 7_500, null, form, Map.of()));
        }
        for (int i = 0; i < 30; i++) {
            small.add(new Document("new" + i, 7_500, null, List.of("battery", i < 25 ? "smoke" : "form1x7"), Map.of()));
        }
        Thresholds thresholds = new Thresholds(5, 2, 10);

        MemoryBudget budget = small.context().memory();
        LongAccumulator peak = new LongAccumulator(Math::max, 0);
        Deadline sampling = Deadline.after(Duration.ofDays(1), () -> {
            peak.accumulate(budget.usedBytes(MemoryUse.QUERIES));
            return 0;
        });
        Instances asked = instances == 1 ? Instances.local(small.view(), sampling) : new SplitIndex(small, instances);

        for (String with : Arrays.asList(null, "smoke")) {
            EmergingQuery query = new EmergingQuery(1_000, 7_000, null, with, thresholds, 10, 20);
            assertThat(Emerging.run(asked, query, TO).stories())
                    .flatMap(Story::pairs)
                    .containsExactly(new Story.Pair("battery", "smoke", 25, 0, Measure.g2(25, 605, 0, 200)));
        }
        assertThat(peak.get()).isLessThan(4_500_000);
        assertThat(budget.usedBytes(MemoryUse.QUERIES)).isZero();
    }

    private EmergingAnswer run(EmergingQuery query, int instances) {
        return Emerging.run(new SplitIndex(index, instances), query, TO);
    }

    private static String words(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(Collectors.joining(" "));
    }

    private void add(long time, String text) {
        index.add(new Document("d" + ids++, time, text, List.of(), Map.of()));
    }
}
