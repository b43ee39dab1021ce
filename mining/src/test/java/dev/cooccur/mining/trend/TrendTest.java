package dev.cooccur.mining.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Window;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrendTest {
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void equalsBruteForce(int seed) {
        ChangingIndex.check(seed, trial -> {
            Selection selection = trial.selection();
            List<Plain> documents = trial.index().documents(selection.window());
            List<Plain> hits = trial.index().hits(selection.q(), selection.window());
            BucketSize step = BucketSize.parse((50 + trial.workload().random().nextInt(900)) + "ms");

            Trend trend = Trend.of(trial.instances(), selection, step, ZoneOffset.UTC);

            assertThat(List.of(trend.documents(), trend.hits()))
                    .as(trial.label())
                    .containsExactly((long) documents.size(), (long) hits.size());
            for (Trend.Bucket bucket : trend.buckets()) {
                Window window = new Window(bucket.from(), bucket.to());
                assertThat(bucket)
                        .as(trial.label())
                        .isEqualTo(new Trend.Bucket(
                                bucket.from(), bucket.to(), count(documents, window), count(hits, window)));
            }
        });
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            1d,  Europe/Berlin, 2024-03-30T12:00:00Z, 2024-04-01T00:00:00Z, 2024-03-29T23:00:00Z 2024-03-30T23:00:00Z 2024-03-31T22:00:00Z 2024-04-01T22:00:00Z
            24h, Europe/Berlin, 2024-03-30T23:00:00Z, 2024-03-31T12:00:00Z, 2024-03-30T23:00:00Z 2024-03-31T23:00:00Z
            1d,  Pacific/Apia,  2011-12-29T12:00:00Z, 2011-12-30T12:00:00Z, 2011-12-29T10:00:00Z 2011-12-30T10:00:00Z 2011-12-31T10:00:00Z
            1h,  Asia/Kolkata,  2024-01-01T00:00:00Z, 2024-01-01T00:30:00Z, 2023-12-31T23:30:00Z 2024-01-01T00:30:00Z
            15m, UTC,           1969-12-31T23:50:00Z, 1969-12-31T23:55:00Z, 1969-12-31T23:45:00Z 1970-01-01T00:00:00Z
            1w,  UTC,           2024-03-31T12:00:00Z, 2024-04-01T00:00:00Z, 2024-03-25T00:00:00Z 2024-04-01T00:00:00Z
            1mo, UTC,           2024-01-31T12:00:00Z, 2024-02-02T00:00:00Z, 2024-01-01T00:00:00Z 2024-02-01T00:00:00Z 2024-03-01T00:00:00Z
            """)
    void edgesFollowTheZonesCalendar(String step, ZoneId zone, Instant from, Instant to, String expected) {
        long[] edges = BucketSize.parse(step).edges(new Window(from.toEpochMilli(), to.toEpochMilli()), zone);

        assertThat(LongStream.of(edges).mapToObj(Instant::ofEpochMilli))
                .isEqualTo(Stream.of(expected.split(" ")).map(Instant::parse).toList());
    }

    @Test
    void anOpenWindowSpansTheDocumentsAndAClosedOneCutsItsBuckets() {
        TestIndex index = new TestIndex(1);
        assertThat(trend(index, Window.ALL_TIME, null).buckets()).isEmpty();
        index.add(new Document("1", 1500, "storm", List.of(), Map.of()));
        index.add(new Document("2", 3000, "calm", List.of(), Map.of()));

        assertThat(trend(index, Window.ALL_TIME, null).buckets())
                .containsExactly(
                        new Trend.Bucket(1000, 2000, 1, 1),
                        new Trend.Bucket(2000, 3000, 0, 0),
                        new Trend.Bucket(3000, 4000, 1, 0));
        assertThat(trend(index, new Window(1501, 2200), null).buckets())
                .containsExactly(new Trend.Bucket(1501, 2000, 0, 0), new Trend.Bucket(2000, 2200, 0, 0));
        assertThat(trend(index, new Window(5000, Long.MAX_VALUE), null).buckets())
                .isEmpty();
    }

    @Test
    void refusesTooManyBucketsAndUnknownSteps() {
        TestIndex index = new TestIndex(1);

        assertThat(trend(index, new Window(0, 10_000_000), BucketSize.parse("1s"))
                        .buckets())
                .hasSize(10_000);
        assertThatThrownBy(() -> trend(index, new Window(0, 10_000_001), BucketSize.parse("1s")))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContainingAll("10000 buckets", "step=5s");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BucketSize.parse("0d"))
                .withMessageContaining("'0d'");
    }

    private static Trend trend(TestIndex index, Window window, BucketSize step) {
        return Trend.of(new SplitIndex(index, 1), new Selection("storm", window), step, ZoneOffset.UTC);
    }

    private static long count(List<Plain> documents, Window window) {
        return documents.stream()
                .filter(plain -> window.contains(plain.document().time()))
                .count();
    }
}
