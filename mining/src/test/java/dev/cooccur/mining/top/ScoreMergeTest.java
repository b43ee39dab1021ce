package dev.cooccur.mining.top;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rankings by score on several instances, with too many candidates to list them all. */
class ScoreMergeTest {
    private static final IndexSettings SETTINGS = new IndexSettings(null, 1L << 30, 4000, 1 << 20);
    private static final List<Measure> SCORES =
            Stream.of(Measure.values()).filter(by -> by != Measure.COUNT).toList();

    /** The claim that the merge rests on, tried on small numbers, where rounding and the edges matter most. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "COUNT")
    void someInstanceAdmitsEveryTermThatReachesTheCutoff(Measure by) {
        Random random = new Random(by.ordinal());
        for (int trial = 0; trial < 30_000; trial++) {
            int scale = 1 << (1 + random.nextInt(12));
            List<Contingency> parts = Stream.generate(() -> Contingency.draw(random, scale))
                    .limit(2 + random.nextInt(3))
                    .toList();
            Contingency all = parts.stream().reduce(Contingency::plus).orElseThrow();
            if (Measure.isPositive(all.count(), all.hits(), all.frequency(), all.documents())) {
                double merit = by.merit(all.count(), all.hits(), all.frequency(), all.documents());
                int least = all.count() > parts.size() ? 1 + trial % 2 : 1;
                ScoreCutoff cutoff =
                        new ScoreCutoff(by, merit, all.hits(), all.documents(), (least - 1) * (parts.size() - 1), null);
                if (parts.stream()
                        .noneMatch(part ->
                                part.count() >= least && cutoff.admits(part.count(), part.frequency(), part.hits()))) {
                    throw new AssertionError("no instance admits " + parts);
                }
            }
        }
    }

    @ParameterizedTest(name = "{0} instances")
    @ValueSource(ints = {2, 3})
    void unlikeInstancesAnswerAsOneDoes(int instances) {
        TestIndex index = skewed(instances, 6000);
        for (Measure by : SCORES) {
            for (TopQuery query : List.of(
                    query("hit", 1, by, 3),
                    query("hit", 20, by, 1),
                    query("hit", 300, by, 3),
                    query("hit", 10_000, by, 3),
                    query("t3", 20, by, 3),
                    query("hit OR miss", 5, by, 3))) {
                assertThat(TopTerms.run(new SplitIndex(index, instances), query).terms())
                        .as("%s", query)
                        .isEqualTo(TopTerms.run(new SplitIndex(index, 1), query).terms());
            }
        }
    }

    @Test
    void whatTravelsIsASmallPartOfTheTermsThatReachMinCount() {
        TestIndex index = skewed(2, 12_000);
        SplitIndex everything = new SplitIndex(index, 2);
        TopTerms.run(everything, query("hit", 10_000, Measure.COUNT, 3));
        for (Measure by : SCORES) {
            SplitIndex instances = new SplitIndex(index, 2);
            TopTerms.run(instances, query("hit", 10, by, 3));
            assertThat(instances.bytesCarried()).as("%s", by).isLessThan(everything.bytesCarried() / 5);
        }
    }

    /** Instances differ in their share of hits and in which terms go with them. */
    private static TestIndex skewed(int instances, int documentsEach) {
        TestIndex index = new TestIndex(instances, SETTINGS, AnalysisSettings.DEFAULT);
        Random random = new Random(instances);
        for (int shard = 0; shard < instances; shard++) {
            for (int i = 0; i < documentsEach; i++) {
                boolean hit = random.nextInt(20) < 6 - 2 * shard;
                Set<String> terms = new HashSet<>(Set.of(hit ? "hit" : "miss"));
                for (int n = 0; n < 12; n++) {
                    int term = (int) Math.pow(20_000, random.nextDouble());
                    terms.add("t" + (hit && n < 3 ? term * (n == 0 ? 3 + shard : 7) : term));
                }
                index.add(shard, new Document(shard + "-" + i, 0, null, List.copyOf(terms), Map.of()));
            }
        }
        return index;
    }

    private static TopQuery query(String q, int k, Measure by, int minCount) {
        return new TopQuery(new Selection(q, Window.ALL_TIME), k, by, minCount, null, Plan.AUTO);
    }

    /** One term's numbers on one instance. */
    private record Contingency(long count, long hits, long frequency, long documents) {
        static Contingency draw(Random random, int scale) {
            long[] cells = LongStream.generate(() -> random.nextInt(1 + random.nextInt(1 + random.nextInt(scale))))
                    .limit(4)
                    .toArray();
            long neither = cells[3] * (1 + random.nextInt(50));
            return new Contingency(
                    cells[0], cells[0] + cells[1], cells[0] + cells[2], cells[0] + cells[1] + cells[2] + neither);
        }

        Contingency plus(Contingency other) {
            return new Contingency(
                    count + other.count, hits + other.hits, frequency + other.frequency, documents + other.documents);
        }
    }
}
