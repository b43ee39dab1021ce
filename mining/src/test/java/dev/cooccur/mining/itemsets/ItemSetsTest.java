package dev.cooccur.mining.itemsets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import dev.cooccur.mining.itemsets.ItemSetsAnswer.ItemSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ItemSetsTest {
    private static final Selection EVERYTHING = new Selection(null, Window.ALL_TIME);
    private static final int ANY_SIZE = Integer.MAX_VALUE;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void equalsBruteForce(int seed) {
        ChangingIndex.check(seed, trial -> {
            Random random = trial.workload().random();
            int minCount = 2
                    + random.nextInt(3)
                    + trial.index()
                                    .hits(
                                            trial.selection().q(),
                                            trial.selection().window())
                                    .size()
                            / 100;
            int minSize = 1 + random.nextInt(2);
            int maxSize = random.nextBoolean() ? ANY_SIZE : minSize + random.nextInt(2);
            ItemSetsQuery query = new ItemSetsQuery(
                    trial.selection(),
                    OptionalInt.of(minCount),
                    minSize,
                    maxSize,
                    random.nextBoolean(),
                    random.nextBoolean() ? 7 : 10_000);

            assertMatches(ItemSets.run(trial.instances(), query), trial.index(), query, trial.label() + ", " + query);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void filtersSkipMostIntersectionsOfSparseItemsAndLoseNoSet(boolean closed) {
        Random random = new Random(1);
        TestIndex index = indexOf(8000, () -> {
            int item = random.nextInt(200);
            return Stream.of(item, random.nextBoolean() ? item ^ 1 : item, random.nextInt(200));
        });
        ItemSetsQuery query = query(20, closed);

        ItemSetsAnswer answer = ItemSets.run(new SplitIndex(index, 2), query);

        assertMatches(answer, index, query, "seed 1");
        assertThat(answer.total()).isGreaterThan(50);
        assertThat(answer.explain().skipped())
                .isGreaterThan(20 * answer.explain().intersected());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pairsOfManyItemsAreCountedByAScan(boolean closed) {
        Random random = new Random(2);
        TestIndex index = indexOf(4000, () -> {
            int item = random.nextInt(2000);
            return Stream.of(item, item ^ 1, item ^ random.nextInt(4), random.nextInt(2000));
        });
        ItemSetsQuery query = query(2, closed);

        ItemSetsAnswer answer = ItemSets.run(new SplitIndex(index, 1), query);

        assertMatches(answer, index, query, "seed 2");
        assertThat(answer.explain().plan()).isEqualTo("scan");
    }

    @Test
    void equalDocumentsHaveTooManySetsButOneClosedSet() {
        SplitIndex instances =
                new SplitIndex(indexOf(10, () -> IntStream.range(0, 100).boxed()), 2);

        assertThatThrownBy(() -> ItemSets.run(instances, query(3, false)))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContainingAll("min_count=3", "2,000,000", "such as 6", "closed=true");
        assertThat(ItemSets.run(instances, query(3, true)).itemsets())
                .singleElement()
                .satisfies(set -> assertThat(set.terms()).hasSize(100));
    }

    @Test
    void aChosenMinimumRisesUntilTheSearchFits() {
        TestIndex index = indexOf(20, () -> Stream.of(1000, 1001));
        List<String> boilerplate = IntStream.range(0, 40).mapToObj(i -> "t" + i).toList();
        IntStream.range(0, 3).forEach(i -> index.add(new Document("copy" + i, 0, null, boilerplate, Map.of())));

        ItemSetsAnswer answer = ItemSets.run(
                new SplitIndex(index, 1), new ItemSetsQuery(EVERYTHING, OptionalInt.empty(), 2, ANY_SIZE, false, 10));

        assertThat(answer.minCount()).isEqualTo(4);
        assertThat(answer.itemsets()).containsExactly(new ItemSet(List.of("t1000", "t1001"), 20));
    }

    @Test
    void theDefaultMinimumCountRisesUntilTheSearchFitsTheMemoryBudget() {
        TestIndex index = new TestIndex(1, IndexSettings.of(null, 32 << 20), AnalysisSettings.DEFAULT);
        for (int i = 0; i < 2000; i++) {
            int first = i * 450;
            List<String> terms = new ArrayList<>(List.of("axle", "horn"));
            IntStream.range(first, first + 450).forEach(n -> terms.add("t" + n % 30_000));
            index.add(new Document("d" + i, 0, null, terms, Map.of()));
        }
        Instances instances = Instances.local(index.view(), Deadline.NONE);

        assertThatThrownBy(() -> ItemSets.run(instances, query(20, false)))
                .hasMessageContaining("838,860 occurrences of frequent terms");
        assertThat(ItemSets.run(instances, new ItemSetsQuery(EVERYTHING, OptionalInt.empty(), 2, 2, false, 10))
                        .itemsets())
                .containsExactly(new ItemSet(List.of("axle", "horn"), 2000));
    }

    @Test
    void aRunningSearchStopsAtItsDeadline() {
        int[] items = IntStream.range(0, 15).toArray();
        List<String> names = IntStream.of(items).mapToObj(i -> "t" + i).toList();
        ItemSetsQuery query = query(1, false);
        BestSets best = new BestSets(names, query);
        Deadline atTheHundredthCheck = Deadline.after(Duration.ofNanos(100), new AtomicLong()::getAndIncrement);
        Miner miner = new Miner(new Transactions(new int[] {0, 15}, items), 15, 1, query, best, atTheHundredthCheck);

        assertThatThrownBy(miner::mine).isInstanceOf(QueryTimeoutException.class);
        assertThat(best.total()).as("sets found of all 2^15").isBetween(1000L, 20_000L);
    }

    private static ItemSetsQuery query(int minCount, boolean closed) {
        return new ItemSetsQuery(EVERYTHING, OptionalInt.of(minCount), 2, ANY_SIZE, closed, 10_000);
    }

    private static TestIndex indexOf(int documents, Supplier<Stream<Integer>> items) {
        TestIndex index = new TestIndex(2);
        for (int i = 0; i < documents; i++) {
            index.add(new Document(
                    "d" + i, 0, null, items.get().map(item -> "t" + item).toList(), Map.of()));
        }
        return index;
    }

    private static void assertMatches(ItemSetsAnswer answer, TestIndex index, ItemSetsQuery query, String label) {
        Set<String> named = index.view().parse(query.selection().q()).namedTerms();
        List<List<String>> hits = index
                .hits(query.selection().q(), query.selection().window())
                .stream()
                .map(Plain::terms)
                .map(terms -> terms.stream()
                        .filter(term -> !named.contains(term))
                        .map(Terms::display)
                        .toList())
                .toList();
        List<ItemSet> expected = new ArrayList<>();
        grow(List.of(), hits, query, expected);
        // Sets were found in the order of their terms, and the sort is stable.
        expected.sort(Comparator.comparingLong((ItemSet set) -> -set.count())
                .thenComparingInt(set -> set.terms().size()));

        assertThat(answer.hits()).as(label).isEqualTo(hits.size());
        assertThat(answer.total()).as(label).isEqualTo(expected.size());
        assertThat(answer.itemsets())
                .as(label)
                .isEqualTo(expected.stream().limit(query.limit()).toList());
    }

    private static void grow(List<String> set, List<List<String>> holders, ItemSetsQuery query, List<ItemSet> found) {
        Map<String, List<List<String>>> byTerm = new TreeMap<>();
        holders.forEach(terms -> terms.forEach(
                term -> byTerm.computeIfAbsent(term, key -> new ArrayList<>()).add(terms)));
        boolean closed = byTerm.values().stream()
                        .filter(also -> also.size() == holders.size())
                        .count()
                == set.size();
        if (set.size() >= query.minSize() && set.size() <= query.maxSize() && (closed || !query.closed())) {
            found.add(new ItemSet(set, holders.size()));
        }
        byTerm.forEach((term, also) -> {
            if (also.size() >= query.minCount().orElseThrow()
                    && (set.isEmpty() || term.compareTo(set.get(set.size() - 1)) > 0)) {
                grow(Stream.concat(set.stream(), Stream.of(term)).toList(), also, query, found);
            }
        });
    }
}
