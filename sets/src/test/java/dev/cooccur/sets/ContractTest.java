package dev.cooccur.sets;

import static java.lang.Integer.MAX_VALUE;
import static java.lang.Integer.MIN_VALUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import dev.cooccur.sets.approximate.BloomBound;
import dev.cooccur.sets.approximate.Estimator;
import dev.cooccur.sets.approximate.FilterBound;
import dev.cooccur.sets.approximate.MinHash;
import dev.cooccur.sets.approximate.UpperBound;
import dev.cooccur.sets.exact.ExactMethod;
import dev.cooccur.sets.exact.ExactMethods;
import dev.cooccur.sets.exact.SetIndex;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm promises, on every pair of sets in the same collections. */
class ContractTest {
    private static final int[] EMPTY = {};

    /** An algorithm, reduced to a check of its promise. */
    private interface Subject {
        PairCheck prepare(int[][] sets);
    }

    private interface PairCheck {
        void check(int i, int j, int[] common, String description);
    }

    static Stream<Named<Subject>> subjects() {
        return Stream.concat(
                ExactMethods.all().entrySet().stream().map(entry -> named(entry.getKey(), exact(entry.getValue()))),
                Stream.of(
                        named("scf", filter(1)),
                        named("rcf-2", filter(2)),
                        named("rcf-most", filter(FilterShape.MAX_LAYERS)),
                        named("bloom-1", bound(sets -> new BloomBound(4, 1))),
                        named("bloom-3", bound(sets -> new BloomBound(8, 3))),
                        named("minhash", estimate(new MinHash(20)))));
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void emptySingleEqualAndDisjointSets(Subject subject) {
        int[] evens = IntStream.range(0, 500).map(i -> 2 * i).toArray();
        int[] odds = Arrays.stream(evens).map(v -> v + 1).toArray();
        int[] beyond = IntStream.range(1_000, 1_064).toArray();
        checkAll(subject, "edges", EMPTY, new int[] {0}, new int[] {998}, evens, evens.clone(), odds, beyond);
        checkAll(subject, "only empty sets", EMPTY, EMPTY);
        checkAll(subject, "one long set", evens);
        checkAll(subject, "no sets");
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void theEndsOfTheIntegerRange(Subject subject) {
        int[] lowest = IntStream.range(MIN_VALUE, MIN_VALUE + 300).toArray();
        int[] highest = IntStream.rangeClosed(MAX_VALUE - 300, MAX_VALUE).toArray();
        int[] both =
                IntStream.concat(Arrays.stream(lowest), Arrays.stream(highest)).toArray();
        int[] ends = {MIN_VALUE, MAX_VALUE};
        checkAll(subject, "ends", lowest, highest, both, ends, new int[] {MIN_VALUE, -1, 0, 1, MAX_VALUE - 1});
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void generatedCollections(Subject subject) {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            int universe = 1 << (4 + random.nextInt(13));
            int shift = seed % 3 == 0 ? universe / 2 : 0;
            int[][] sets = Stream.generate(() -> RandomSets.next(random, universe))
                    .limit(seed % 12 == 0 ? 3 : 14)
                    .map(set -> Arrays.stream(set).map(v -> v - shift).toArray())
                    .toArray(int[][]::new);
            checkAll(subject, "seed " + seed, sets);
        }
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void moreSetsThanCanBeLarge(Subject subject) {
        Random random = new Random(1);
        int[][] sets = IntStream.rangeClosed(1, 70)
                .mapToObj(rank ->
                        random.ints(600 / rank, 0, 900).sorted().distinct().toArray())
                .toArray(int[][]::new);
        checkAll(subject, "Zipf", sets);
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void thePapersExamples(Subject subject) {
        int[][] takumaFigure2 = {{7, 8, 10, 12, 14}, {0, 2, 3, 5, 7, 10, 11, 14}};
        subject.prepare(takumaFigure2).check(0, 1, new int[] {7, 10, 14}, "Takuma");
        int[][] ferraginaFigure81 = {{10, 23, 50}, {1, 3, 7, 10, 15, 18, 23, 30, 40, 70}};
        subject.prepare(ferraginaFigure81).check(0, 1, new int[] {10, 23}, "Ferragina");
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void valuesOutOfOrderAreRefused(Subject subject) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> subject.prepare(new int[][] {{1, 2}, {3, 7, 7}}))
                .withMessageContaining("7 follows 7");
    }

    @Test
    void approximationsAreUsefulAsWellAsLawful() {
        int[] values = new Random(1).ints(0, 1_000_000).distinct().limit(15_000).toArray();
        int[] a = Arrays.stream(values, 0, 10_000).sorted().toArray();
        int[] b = Arrays.stream(values, 5_000, 15_000).sorted().toArray();
        MinHash minHash = new MinHash(1_000);
        assertThat(minHash.estimate(minHash.prepare(a), minHash.prepare(b))).isCloseTo(5_000, withinPercentage(10));
        assertThat(boundOf(new BloomBound(8, 3), a, b)).isBetween(5_000, 5_300);
        // Theorem 3.4: the excess is at most N |A| |B| / |X|.
        assertThat(boundOf(new FilterBound(new FilterShape(1_000_000, 8, 1)), a, b))
                .isBetween(5_000, 5_800);
    }

    private static <S> int boundOf(UpperBound<S> method, int[] a, int[] b) {
        return method.bound(method.prepare(a), method.prepare(b));
    }

    private static void checkAll(Subject subject, String collection, int[]... sets) {
        PairCheck pairs = subject.prepare(sets);
        for (int i = 0; i < sets.length; i++) {
            for (int j = 0; j < sets.length; j++) {
                pairs.check(i, j, RandomSets.common(sets[i], sets[j]), collection + ", sets " + i + " and " + j);
            }
        }
    }

    private static Subject exact(ExactMethod method) {
        return sets -> {
            SetIndex index = method.index(sets);
            return (i, j, common, description) -> {
                int[] into = new int[Math.min(sets[i].length, sets[j].length)];
                int[] listed = Arrays.copyOf(into, index.intersect(i, j, into));
                Arrays.sort(listed);
                assertThat(listed).as(description).isEqualTo(common);
                assertThat(index.count(i, j)).as(description).isEqualTo(common.length);
            };
        };
    }

    private static <S> Subject bound(Function<int[][], UpperBound<S>> methodFor) {
        return sets -> {
            UpperBound<S> method = methodFor.apply(sets);
            List<S> prepared = Arrays.stream(sets).map(method::prepare).toList();
            return (i, j, common, description) -> {
                int smaller = Math.min(sets[i].length, sets[j].length);
                assertThat(method.bound(prepared.get(i), prepared.get(j)))
                        .as(description)
                        .isBetween(common.length, smaller);
                int k = (i + j + 1) % sets.length;
                assertThat(method.bound(List.of(prepared.get(i), prepared.get(j), prepared.get(k))))
                        .as("%s and %d", description, k)
                        .isBetween(RandomSets.common(common, sets[k]).length, Math.min(smaller, sets[k].length));
            };
        };
    }

    /** A filter's universe is at most {@code [0, MAX_VALUE)}, so it is held to the part of each set that lies there. */
    private static Subject filter(int layers) {
        Subject filter = bound(sets -> {
            int universe =
                    Arrays.stream(sets).flatMapToInt(Arrays::stream).max().orElse(0) + 1;
            return new FilterBound(new FilterShape(universe, Math.max(3, universe >> 12), layers));
        });
        return sets -> {
            PairCheck pairs = filter.prepare(
                    Arrays.stream(sets).map(ContractTest::inUniverse).toArray(int[][]::new));
            return (i, j, common, description) -> pairs.check(i, j, inUniverse(common), description);
        };
    }

    private static int[] inUniverse(int[] set) {
        return Arrays.stream(set).filter(v -> v >= 0 && v < MAX_VALUE).toArray();
    }

    private static <S> Subject estimate(Estimator<S> method) {
        return sets -> {
            List<S> prepared = Arrays.stream(sets).map(method::prepare).toList();
            return (i, j, common, description) -> {
                double least = Arrays.equals(sets[i], sets[j]) ? common.length : 0;
                double most = common.length == 0 ? 0 : Math.min(sets[i].length, sets[j].length);
                assertThat(method.estimate(prepared.get(i), prepared.get(j)))
                        .as(description)
                        .isBetween(least, most);
            };
        };
    }
}
