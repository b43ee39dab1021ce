package dev.cooccur.mining.emerging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.index.testing.Workload;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.SplitIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Emerging pairs and their stories against brute force, over one instance and several. */
class EmergingPropertyTest {
    private record Counted(String x, String y, long count, long baselineCount) {
        List<String> shown() {
            return Stream.of(x, y).map(Terms::display).sorted(Terms.ORDER).toList();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void pairsAreExactAndStoriesAreWhatTheLinksConnect(long seed) {
        TestIndex index = new TestIndex(4);
        Workload workload = new Workload(seed, index);
        Random random = workload.random();
        int pairsSeen = 0;
        for (int round = 0; round < 4; round++) {
            workload.change(900);
            long to = plantStories(index, workload, round);
            if (round == 2) {
                index.rebuild();
            }
            for (int draw = 0; draw < 5; draw++) {
                EmergingQuery query = new EmergingQuery(
                        100 + random.nextInt(200),
                        100 + random.nextInt(Workload.SPAN),
                        draw == 1 ? workload.query() : draw == 2 ? "w0 OR s0 OR s1" : null,
                        draw == 3 ? "s" + random.nextInt(4) : null,
                        new Thresholds(2 + random.nextInt(4), 0.5 * (1 + random.nextInt(6)), 3 + random.nextInt(15)),
                        Integer.MAX_VALUE,
                        Integer.MAX_VALUE);
                pairsSeen += check(index, query, to, "seed " + seed + ", round " + round + ", " + query);
            }
        }
        assertThat(pairsSeen).as("seed " + seed).isGreaterThan(100);
    }

    /** Plants overlapping bursts of new and common words, some on one shard only, and returns a time after them. */
    private static long plantStories(TestIndex index, Workload workload, int round) {
        Random random = workload.random();
        long to = index.documents(Window.ALL_TIME).stream()
                        .mapToLong(plain -> plain.document().time())
                        .min()
                        .orElseThrow()
                + 250L * (round + 1);
        for (int story = 0; story < 4; story++) {
            List<String> words = List.of(
                    "s" + story,
                    workload.word(),
                    workload.word(),
                    "new" + round + story + "a new" + round + story + "b");
            int shard = random.nextBoolean() ? random.nextInt(4) : -1;
            for (int copy = random.nextInt(14); copy >= 0; copy--) {
                String text =
                        words.stream().filter(word -> random.nextInt(5) > 0).collect(Collectors.joining(" "));
                Document document = new Document(
                        "p" + round + "-" + story + "-" + copy,
                        to - 1 - random.nextInt(120),
                        text + " " + workload.word(),
                        List.of(),
                        Map.of("make", List.of("k" + story)));
                index.add(shard < 0 ? random.nextInt(4) : shard, document);
            }
        }
        return to;
    }

    private static int check(TestIndex index, EmergingQuery query, long to, String label) {
        List<Plain> window = index.hits(query.q(), query.windowEnding(to).window());
        List<Plain> baseline = index.hits(query.q(), query.baselineBefore(to).window());
        List<Counted> expected = bruteForce(query, window, baseline);
        Set<Set<List<String>>> expectedStories = connect(expected, query.thresholds(), window, baseline);
        for (int instances = 1; instances <= 4; instances++) {
            EmergingAnswer answer = Emerging.run(new SplitIndex(index, instances), query, to);
            String where = label + " on " + instances;
            assertThat(answer.comparison())
                    .as(where)
                    .isEqualTo(new Comparison(to - query.window(), to, window.size(), baseline.size()));
            assertThat(answer.stories().stream()
                            .flatMap(story -> story.pairs().stream())
                            .map(pair -> List.of(pair.a(), pair.b()) + " " + pair.count() + " " + pair.baselineCount())
                            .sorted())
                    .as(where)
                    .isEqualTo(expected.stream()
                            .map(pair -> pair.shown() + " " + pair.count() + " " + pair.baselineCount())
                            .sorted()
                            .toList());
            assertThat(answer.stories().stream().map(EmergingPropertyTest::pairsOf))
                    .as(where)
                    .hasSameElementsAs(expectedStories.isEmpty() ? List.of() : expectedStories);
            assertThat(answer.stories()).as(where).isSortedAccordingTo(Comparator.comparing(story -> -story.score()));
            answer.stories().forEach(story -> checkStory(story, window, where));
        }
        return expected.size();
    }

    private static void checkStory(Story story, List<Plain> window, String where) {
        assertThat(story.pairCount()).as(where).isEqualTo(story.pairs().size());
        assertThat(story.pairs()).as(where).isSortedAccordingTo(Comparator.comparing(pair -> -pair.score()));
        assertThat(story.examples()).as(where).isNotEmpty().allSatisfy(example -> {
            List<String> terms = window.stream()
                    .filter(plain -> plain.document().id().equals(example.id()))
                    .flatMap(plain -> plain.terms().stream().map(Terms::display))
                    .toList();
            assertThat(pairsOf(story)).anyMatch(terms::containsAll);
        });
    }

    private static Set<List<String>> pairsOf(Story story) {
        return story.pairs().stream().map(pair -> List.of(pair.a(), pair.b())).collect(Collectors.toSet());
    }

    private static List<Counted> bruteForce(EmergingQuery query, List<Plain> window, List<Plain> baseline) {
        Map<List<String>, Long> together = new HashMap<>();
        for (Plain plain : window) {
            for (String x : plain.terms()) {
                for (String y : plain.terms()) {
                    if (x.compareTo(y) < 0
                            && (query.with() == null || List.of(x, y).contains(query.with()))) {
                        together.merge(List.of(x, y), 1L, Long::sum);
                    }
                }
            }
        }
        List<Counted> found = new ArrayList<>();
        together.forEach((pair, a) -> {
            if (a >= query.thresholds().minCount()) {
                long fx = count(window, pair.get(0));
                long fy = count(window, pair.get(1));
                long c = count(baseline, pair.get(0), pair.get(1));
                if (rises(query.thresholds(), a, window.size(), c, baseline.size())
                        && (a * window.size() >= 3 * fx * fy || 2 * a >= fx + fy - a)) {
                    found.add(new Counted(pair.get(0), pair.get(1), a, c));
                }
            }
        });
        return found;
    }

    private static Set<Set<List<String>>> connect(
            List<Counted> pairs, Thresholds thresholds, List<Plain> window, List<Plain> baseline) {
        Thresholds halved = new Thresholds(thresholds.minCount(), thresholds.minRatio() / 2, thresholds.minScore());
        Set<String> surging = pairs.stream()
                .flatMap(pair -> Stream.of(pair.x(), pair.y()))
                .distinct()
                .filter(x -> count(window, x) * baseline.size() > count(baseline, x) * window.size())
                .filter(x -> rises(halved, count(window, x), window.size(), count(baseline, x), baseline.size()))
                .collect(Collectors.toSet());
        List<List<Counted>> stories = new ArrayList<>();
        for (Counted pair : pairs) {
            List<Plain> holders = holders(window, pair.x(), pair.y()).toList();
            Predicate<Counted> linked = other -> Stream.of(other.x(), other.y())
                            .anyMatch(x -> surging.contains(x) && (x.equals(pair.x()) || x.equals(pair.y())))
                    || 2 * count(holders, other.x(), other.y()) > Math.min(pair.count(), other.count());
            List<Counted> merged = new ArrayList<>(List.of(pair));
            stories.removeIf(story -> story.stream().anyMatch(linked) && merged.addAll(story));
            stories.add(merged);
        }
        return stories.stream()
                .map(story -> story.stream().map(Counted::shown).collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }

    private static boolean rises(Thresholds thresholds, long a, long n, long c, long m) {
        return m > 0
                && a >= thresholds.minCount()
                && a * m >= thresholds.minRatio() * Math.max(c, 1) * n
                && Measure.g2(a, n - a, c, m - c) >= thresholds.minScore();
    }

    private static long count(List<Plain> documents, String... terms) {
        return holders(documents, terms).count();
    }

    private static Stream<Plain> holders(List<Plain> documents, String... terms) {
        return documents.stream().filter(plain -> plain.terms().containsAll(Arrays.asList(terms)));
    }
}
