package dev.cooccur.mining.top;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.index.testing.Workload;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every plan, on one instance and on several, equals brute force while the index keeps changing. */
class TopTermsPropertyTest {
    private static final int[] KS = {1, 3, 10, 100, 1000};

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2})
    void amongManySmallSegments(long seed) {
        check(seed, new TestIndex(4), 500, 14);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = 4)
    void amongSegmentsWithLargeMatricesAndLayeredFilters(long seed) {
        check(
                seed,
                new TestIndex(3, new IndexSettings(null, 1L << 30, 3000, 1 << 20), AnalysisSettings.DEFAULT),
                800,
                80);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = 6)
    void whenSegmentsStayTooSmallToMerge(long seed) {
        check(seed, new TestIndex(3, new IndexSettings(null, 150_000, 200, 3000), AnalysisSettings.DEFAULT), 300, 14);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = 7)
    void whileDocumentsExpire(long seed) {
        IndexSettings settings = new IndexSettings(Duration.ofMillis(Workload.SPAN + 5000), 1L << 30, 200, 20_000);
        check(seed, new TestIndex(3, settings, AnalysisSettings.DEFAULT), 500, 14);
    }

    /** Only a term of some hundred documents has listed cells, which differ between the rows of an OR. */
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = 8)
    void forFrequentTermsWhoseRowsListRareOnes(long seed) {
        TestIndex index =
                new TestIndex(3, new IndexSettings(null, 1L << 30, 1 << 15, 1 << 20), AnalysisSettings.DEFAULT);
        Workload workload = new Workload(seed, index, 30);
        IntStream.range(0, 6000).forEach(i -> index.add(workload.document("d" + i)));
        index.rebuild();
        Random random = workload.random();
        for (int i = 0; i < 90; i++) {
            String frequent = "w" + random.nextInt(4);
            String q = switch (i % 3) {
                case 0 -> frequent;
                case 1 -> "(" + frequent + " OR w" + random.nextInt(8) + ")";
                default -> "(" + workload.word() + " OR " + frequent + " OR (w4 " + workload.word() + "))";
            };
            q += random.nextInt(3) == 0 ? " -" + workload.word() : "";
            Window window = random.nextBoolean() ? Window.ALL_TIME : workload.window();
            checkOneQuery(seed, index, random, new Selection(q, window));
            if (i >= 45) {
                index.delete("d" + random.nextInt(6000));
            }
        }
    }

    /** Rare terms that lean towards a frequent one are spread over the shards, so that no row lists all of their cells. */
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {9, 10, 11})
    void forScoresThatRareTermsWin(long seed) {
        Random random = new Random(seed);
        TestIndex index =
                new TestIndex(4, new IndexSettings(null, 1L << 30, 1 << 15, 1 << 20), AnalysisSettings.DEFAULT);
        for (int i = 0; i < 9000; i++) {
            int topic = random.nextInt(3);
            List<String> terms = new ArrayList<>(List.of("t" + topic));
            for (int word = 0; word < 6; word++) {
                int rank = (int) Math.pow(30_000, random.nextDouble());
                terms.add("r" + rank + (rank % 5 == 0 && random.nextInt(8) > 0 ? "t" + topic : ""));
            }
            index.add(new Document("d" + i, i, null, terms, Map.of()));
            if (i == 8900) {
                index.rebuild();
            }
        }
        for (int i = 0; i < 40; i++) {
            Measure by = Measure.values()[1 + i % (Measure.values().length - 1)];
            Selection selection = new Selection("t" + i % 3, i % 8 == 7 ? new Window(500, 8000) : Window.ALL_TIME);
            int k = (int) Math.pow(600, random.nextDouble());
            checkEveryPlan(seed, index, random, new TopQuery(selection, k, by, 1 + random.nextInt(3), null, Plan.AUTO));
            if (i >= 34) {
                index.delete("d" + random.nextInt(9000));
            }
        }
    }

    private static void check(long seed, TestIndex index, int changesPerRound, int maxWords) {
        Workload workload = new Workload(seed, index, maxWords);
        for (int round = 0; round < 8; round++) {
            workload.change(changesPerRound);
            if (round % 3 == 2) {
                index.rebuild();
            }
            for (int i = 0; i < 12; i++) {
                checkOneQuery(seed, index, workload.random(), new Selection(workload.query(), workload.window()));
            }
        }
    }

    private static void checkOneQuery(long seed, TestIndex index, Random random, Selection selection) {
        Measure by = selection.q() == null || random.nextBoolean()
                ? Measure.COUNT
                : Measure.values()[random.nextInt(Measure.values().length)];
        int k = KS[random.nextInt(KS.length)];
        int minCount = random.nextBoolean() ? 1 : 3;
        String field = random.nextInt(6) == 0 ? "make" : null;
        checkEveryPlan(seed, index, random, new TopQuery(selection, k, by, minCount, field, Plan.AUTO));
    }

    private static void checkEveryPlan(long seed, TestIndex index, Random random, TopQuery asked) {
        TopAnswer expected = bruteForce(index, asked);
        for (Plan plan : Plan.values()) {
            TopQuery query =
                    new TopQuery(asked.selection(), asked.k(), asked.by(), asked.minCount(), asked.field(), plan);
            for (int instances : new int[] {1, 2 + random.nextInt(2)}) {
                TopAnswer actual = TopTerms.run(new SplitIndex(index, instances), query);
                assertThat(new TopAnswer(actual.documents(), actual.hits(), actual.terms(), null))
                        .as("seed %d, %d instances, %s", seed, instances, query)
                        .isEqualTo(expected);
            }
        }
    }

    private static TopAnswer bruteForce(TestIndex index, TopQuery query) {
        List<Plain> documents = index.documents(query.selection().window());
        List<Plain> hits = index.hits(query.selection().q(), query.selection().window());
        Set<String> named = index.view().parse(query.selection().q()).namedTerms();
        Map<String, Long> frequencies = count(documents);
        long total = documents.size();
        long n = hits.size();
        Comparator<RankedTerm> byScore = Comparator.comparingDouble(RankedTerm::score);
        List<RankedTerm> terms = count(hits).entrySet().stream()
                .filter(entry -> !named.contains(entry.getKey()) && entry.getValue() >= query.minCount())
                .filter(entry -> Terms.isField(entry.getKey()) == (query.field() != null))
                .map(entry -> {
                    long a = entry.getValue();
                    long f = frequencies.get(entry.getKey());
                    return new RankedTerm(
                            Terms.display(entry.getKey()), a, f, query.by().score(a, n, f, total));
                })
                .filter(term -> query.by() == Measure.COUNT || term.count() * total > n * term.frequency())
                .sorted((query.by() == Measure.NGD ? byScore : byScore.reversed()).thenComparing(RankedTerm::term))
                .limit(query.k())
                .toList();
        return new TopAnswer(total, n, terms, null);
    }

    private static Map<String, Long> count(List<Plain> documents) {
        return documents.stream()
                .flatMap(document -> document.terms().stream())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }
}
