package dev.cooccur.mining.top;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.Workload;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopTermsTest {
    private static final IndexSettings LARGE_SEGMENTS = new IndexSettings(null, 1L << 30, 1 << 15, 1 << 20);
    private static final TestIndex SEALED = new TestIndex(1, LARGE_SEGMENTS, AnalysisSettings.DEFAULT);

    @BeforeAll
    static void fill() {
        Workload workload = new Workload(1, SEALED, 60);
        IntStream.range(0, 20_000).forEach(i -> SEALED.add(workload.document("d" + i)));
        SEALED.rebuild();
    }

    @Test
    void thePlannerCountsFewHitsForwardAndReadsTheMatrixForMany() {
        assertThat(explain("w2000", 10, Measure.COUNT, Plan.AUTO).plan()).isEqualTo("forward");
        assertThat(explain("w3", 100, Measure.COUNT, Plan.AUTO).plan()).isEqualTo("matrix");
        assertThat(explain("-w5", 10, Measure.COUNT, Plan.AUTO).plan()).isEqualTo("filter");
    }

    @Test
    void aMatrixRowAloneAnswersForAFrequentTerm() {
        Explain explain = explain("w0", 10, Measure.COUNT, Plan.MATRIX);

        assertThat(explain.matrixReads()).isPositive();
        assertThat(explain.intersected()).isZero();
    }

    @Test
    void anOrOfFrequentTermsReadsARowForEach() {
        long first = explain("w20", 100, Measure.COUNT, Plan.AUTO).matrixReads();
        long second = explain("w22", 100, Measure.COUNT, Plan.AUTO).matrixReads();

        assertThat(first).isPositive();
        assertThat(explain("w20 OR w22", 100, Measure.COUNT, Plan.AUTO).matrixReads())
                .isEqualTo(first + second);
    }

    @ParameterizedTest
    @CsvSource({"COUNT, 100", "LLR, 1"})
    void filtersSpareMostOfTheTermsThatTheyBound(Measure by, int k) {
        Explain explain = explain("w300", k, by, Plan.FILTER);

        assertThat(explain.skipped()).isGreaterThan(explain.bounded() / 2);
    }

    @Test
    void thePlannerBoundsTermsByTheirFiltersWhereThatBeatsDecodingTheirLists() {
        Explain fewHits = explain("w45*", 100, Measure.COUNT, Plan.AUTO);
        Explain manyHits = explain("w2*", 100, Measure.COUNT, Plan.AUTO);

        assertThat(fewHits.skipped()).isPositive().isGreaterThan(fewHits.bounded() * 9 / 10);
        assertThat(manyHits.bounded())
                .as("hashing the hits costs more than it saves")
                .isZero();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aTermJustOutsideEveryInstancesTopIsFirstOverall(long seed) {
        Random random = new Random(seed);
        int instances = 2 + random.nextInt(4);
        int k = 1 + random.nextInt(10);
        int steady = 5 + random.nextInt(20);
        TestIndex index = new TestIndex(instances);
        for (int shard = 0; shard < instances; shard++) {
            for (int i = 0; i <= steady; i++) {
                List<String> terms = new ArrayList<>(i < steady ? List.of("everywhere") : List.of());
                for (int local = 0; local < k; local++) {
                    terms.add("local-" + shard + "-" + local);
                }
                index.add(shard, new Document(shard + "-" + i, 0, null, terms, Map.of()));
            }
        }

        TopAnswer answer = TopTerms.run(new SplitIndex(index, instances), query(null, k, Measure.COUNT, Plan.AUTO));

        long count = (long) instances * steady;
        assertThat(answer.terms().get(0)).isEqualTo(new RankedTerm("everywhere", count, count, (double) count));
    }

    @Test
    void trafficBetweenInstancesGrowsWithKAndNotWithTheVocabulary() {
        assertThat(traffic(10, 20_000)).isLessThan(traffic(10, 100) * 11 / 10);
        assertThat(traffic(50, 100)).isGreaterThan(traffic(10, 100));
    }

    @Test
    void aScoreNeedsAQueryAndKHasALimit() {
        assertThatThrownBy(() -> explain(null, 10, Measure.LLR, Plan.AUTO))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("by=llr");
        assertThatThrownBy(() -> explain("w0", 10_001, Measure.COUNT, Plan.AUTO))
                .hasMessageContaining("10001");
    }

    /** The deadline's clock moves on at each look, so it passes at each place in turn where the query looks. */
    @Test
    void aRunningQueryStopsAtItsDeadlineWhileItCountsAndWhileItRanks() {
        TopQuery everyTerm = query("-w5", TopQuery.MAX_K, Measure.COUNT, Plan.FILTER);
        StringBuilder places = new StringBuilder();
        for (int looks = 1; ; looks++) {
            Deadline deadline = Deadline.after(Duration.ofNanos(looks), new AtomicLong()::getAndIncrement);
            Throwable stopped = catchThrowable(() -> TopTerms.run(Instances.local(SEALED.view(), deadline), everyTerm));
            if (stopped == null) {
                break;
            }
            assertThat(stopped).isInstanceOf(QueryTimeoutException.class);
            places.append(stopped.getStackTrace()[1]);
        }

        assertThat(places).contains("SliceCounter.scan", "TopSearch.settleCandidates");
        assertThat(SEALED.context().memory().usedBytes(MemoryUse.QUERIES)).isZero();
    }

    private static long traffic(int k, int rareTerms) {
        TestIndex index = new TestIndex(2, LARGE_SEGMENTS, AnalysisSettings.DEFAULT);
        for (int i = 0; i < 200; i++) {
            List<String> terms =
                    IntStream.range(0, i / 2).mapToObj(n -> "t" + n).toList();
            index.add(new Document("common" + i, 0, "x", terms, Map.of()));
        }
        for (int i = 0; i < rareTerms; i++) {
            index.add(new Document("rare" + i, 0, null, List.of("r" + i), Map.of()));
        }
        SplitIndex instances = new SplitIndex(index, 2);
        TopTerms.run(instances, query(null, k, Measure.COUNT, Plan.AUTO));
        return instances.bytesCarried();
    }

    private static Explain explain(String q, int k, Measure by, Plan plan) {
        return TopTerms.run(new SplitIndex(SEALED, 1), query(q, k, by, plan)).explain();
    }

    private static TopQuery query(String q, int k, Measure by, Plan plan) {
        return new TopQuery(new Selection(q, Window.ALL_TIME), k, by, 1, null, plan);
    }
}
