package dev.cooccur.mining.compare;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.TopQuery;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContrastTest {
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void equalsBruteForceHoweverShallowItsFirstRound(int seed) {
        AtomicInteger ranked = new AtomicInteger();
        ChangingIndex.check(seed, trial -> {
            Random random = trial.workload().random();
            Selection against = new Selection(
                    random.nextBoolean()
                            ? trial.workload().query()
                            : trial.selection().q(),
                    trial.workload().window());
            String field = random.nextInt(5) == 0 ? "make" : null;
            TopQuery query = new TopQuery(
                    trial.selection(), 1 + random.nextInt(12), Measure.COUNT, 1 + random.nextInt(4), field, Plan.AUTO);
            Contrast expected = bruteForce(trial.index(), query, against);

            assertThat(Contrast.of(trial.instances(), query, against))
                    .as("%s against %s", trial.label(), against)
                    .isEqualTo(expected);
            assertThat(new ContrastSearch(trial.instances(), query, against, 2, 1 << 20).run())
                    .as("%s against %s, in several rounds", trial.label(), against)
                    .isEqualTo(expected);
            ranked.addAndGet(expected.terms().size());
        });
        assertThat(ranked).hasValueGreaterThan(50);
    }

    @Test
    void refusesToListMoreTermsThanItsBudget() {
        TestIndex index = new TestIndex(1);
        index.add(new Document("1", 0, "brake pedal soft spongy", List.of(), Map.of()));
        Selection all = new Selection(null, Window.ALL_TIME);
        TopQuery query = new TopQuery(all, 1, Measure.COUNT, 1, null, Plan.AUTO);

        assertThatThrownBy(() -> new ContrastSearch(new SplitIndex(index, 1), query, all, 1, 3).run())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContainingAll("more than 3 terms", "min_count");
    }

    private static Contrast bruteForce(TestIndex index, TopQuery query, Selection against) {
        Selection selection = query.selection();
        List<Plain> ours = index.hits(selection.q(), selection.window());
        List<Plain> theirs = index.hits(against.q(), against.window());
        Set<String> named = new HashSet<>(index.view().parse(selection.q()).namedTerms());
        named.addAll(index.view().parse(against.q()).namedTerms());
        Map<String, Long> theirCounts = counts(theirs);
        long n = ours.size();
        long m = theirs.size();
        List<Contrast.Term> terms = counts(ours).entrySet().stream()
                .filter(entry -> !named.contains(entry.getKey()))
                .filter(entry -> query.field() == null
                        ? !Terms.isField(entry.getKey())
                        : entry.getKey().startsWith(Terms.fieldPrefix(query.field())))
                .map(entry -> {
                    long a = entry.getValue();
                    long b = theirCounts.getOrDefault(entry.getKey(), 0L);
                    return new Contrast.Term(Terms.display(entry.getKey()), a, b, Measure.g2(a, n - a, b, m - b));
                })
                .filter(term -> term.count() >= query.minCount() && term.count() * m > term.againstCount() * n)
                .sorted(Comparator.comparingDouble((Contrast.Term term) -> -term.score())
                        .thenComparing(Contrast.Term::term, Terms.ORDER))
                .limit(query.k())
                .toList();
        return new Contrast(index.documents(selection.window()).size(), n, m, terms);
    }

    private static Map<String, Long> counts(List<Plain> documents) {
        return documents.stream()
                .flatMap(document -> document.terms().stream())
                .collect(groupingBy(Function.identity(), counting()));
    }
}
