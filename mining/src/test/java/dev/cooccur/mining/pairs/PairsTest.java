package dev.cooccur.mining.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairsTest {
    private static final Selection ALL = new Selection(null, Window.ALL_TIME);

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void equalsBruteForce(int seed) {
        ChangingIndex.check(seed, trial -> {
            List<String> terms = Stream.concat(
                            Stream.of("make:m0", "unseen"),
                            Stream.generate(trial.workload()::word).limit(30))
                    .toList();
            Window window = trial.selection().window();
            String q =
                    trial.workload().random().nextBoolean() ? trial.selection().q() : null;
            List<Plain> documents = trial.index().hits(q, window);
            Map<String, BitSet> holders = new TreeMap<>();
            terms.forEach(term -> holders.put(term, holders(documents, QueryParser.term(term))));

            Pairs answer = Pairs.of(trial.instances(), new Selection(q, window), terms);

            assertThat(answer.documents())
                    .as(trial.label())
                    .isEqualTo(trial.index().documents(window).size());
            assertThat(answer.hits()).as(trial.label()).isEqualTo(documents.size());
            holders.forEach((term, held) ->
                    assertThat(answer.frequencies()).as(trial.label()).containsEntry(term, (long) held.cardinality()));
            assertThat(answer.pairs())
                    .hasSize(holders.size() * (holders.size() - 1) / 2)
                    .doesNotHaveDuplicates();
            for (Pairs.Pair pair : answer.pairs()) {
                BitSet both = (BitSet) holders.get(pair.a()).clone();
                both.and(holders.get(pair.b()));
                assertThat(pair.a()).isLessThan(pair.b());
                assertThat(pair.count()).as("%s: %s", trial.label(), pair).isEqualTo(both.cardinality());
            }
        });
    }

    @Test
    void aNameWithAColonIsASendersTermOrAField() {
        TestIndex index = new TestIndex(1);
        index.add(new Document("1", 0, "brake", List.of("make:volvo"), Map.of()));
        index.add(new Document("2", 0, "brake", List.of(), Map.of("make", List.of("Volvo"))));
        index.add(new Document("3", 0, "horn", List.of("make:volvo"), Map.of("make", List.of("Volvo"))));

        Pairs answer = Pairs.of(new SplitIndex(index, 1), ALL, List.of("Make:Volvo", "brake", "BRAKE"));

        assertThat(answer.frequencies()).containsExactly(entry("brake", 2L), entry("make:volvo", 3L));
        assertThat(answer.pairs()).extracting(Pairs.Pair::count).containsExactly(2L);

        Pairs among = Pairs.of(
                new SplitIndex(index, 1), new Selection("brake", Window.ALL_TIME), List.of("make:volvo", "brake"));
        assertThat(among.frequencies()).containsExactly(entry("brake", 2L), entry("make:volvo", 2L));
        assertThat(among.pairs()).extracting(Pairs.Pair::pmi).containsExactly(0.0);
    }

    @Test
    void refusesTooManyTermsAndEmptyOnes() {
        SplitIndex instances = new SplitIndex(new TestIndex(1), 1);
        List<String> many = IntStream.rangeClosed(0, 500).mapToObj(i -> "t" + i).toList();

        assertThatThrownBy(() -> Pairs.of(instances, ALL, many)).hasMessageContainingAll("501", "500");
        assertThatThrownBy(() -> Pairs.of(instances, ALL, List.of("x", " "))).hasMessageContaining("empty");
    }

    private static BitSet holders(List<Plain> documents, String term) {
        BitSet holders = new BitSet();
        IntStream.range(0, documents.size())
                .filter(i -> documents.get(i).terms().contains(term))
                .forEach(holders::set);
        return holders;
    }
}
