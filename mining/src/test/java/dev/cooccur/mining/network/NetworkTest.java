package dev.cooccur.mining.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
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
import dev.cooccur.mining.top.TopTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void equalsBruteForceOnAnyNumberOfInstances(int seed) {
        ChangingIndex.check(seed, trial -> {
            Selection selection = trial.selection();
            Measure by = selection.q() != null && trial.workload().random().nextBoolean() ? Measure.LLR : Measure.COUNT;
            TopQuery query = new TopQuery(selection, 12, by, 1, null, Plan.AUTO);

            Network network = Network.of(trial.instances(), query, 25);

            assertThat(network.nodes().stream().map(node -> node.term() + "=" + node.count()))
                    .as(trial.label())
                    .containsExactlyElementsOf(TopTerms.run(trial.instances(), query).terms().stream()
                            .map(top -> top.term() + "=" + top.count())
                            .toList());
            assertThat(network.links())
                    .as(trial.label())
                    .isEqualTo(strongest(network.nodes(), trial.index().hits(selection.q(), selection.window()), 25));
            assertThat(network).as(trial.label()).isEqualTo(Network.of(new SplitIndex(trial.index(), 1), query, 25));
        });
    }

    @Test
    void aFieldsValueAndASendersTermOfOneSpellingStayApart() {
        TestIndex index = new TestIndex(1);
        index.add(new Document("1", 0, null, List.of(), Map.of("tag", List.of("a", "b:c"))));
        index.add(new Document("2", 0, null, List.of("tag:a", "tag:b:c"), Map.of()));
        index.add(new Document("3", 0, null, List.of("tag:a", "tag:b:c"), Map.of()));
        Selection all = new Selection(null, Window.ALL_TIME);
        SplitIndex instances = new SplitIndex(index, 1);

        assertThat(Network.of(instances, new TopQuery(all, 5, Measure.COUNT, 1, "Tag", Plan.AUTO), 5)
                        .links())
                .containsExactly(new Network.Link("tag:a", "tag:b:c", 1, 1));
        assertThat(Network.of(instances, new TopQuery(all, 5, Measure.COUNT, 1, null, Plan.AUTO), 5)
                        .links())
                .containsExactly(new Network.Link("tag:a", "tag:b:c", 2, 1));
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void communitiesFollowTheWeightsThoughEveryPairIsLinked(int seed) {
        Random random = new Random(seed);
        List<Edge> edges = new ArrayList<>();
        for (int a = 0; a < 40; a++) {
            for (int b = a + 1; b < 40; b++) {
                edges.add(new Edge(a, b, (a % 5 == b % 5 ? 0.3 : 0.01) + 0.05 * random.nextDouble()));
            }
        }

        assertThat(Communities.of(41, edges))
                .containsExactly(IntStream.range(0, 41)
                        .map(node -> node < 40 ? node % 5 : 5)
                        .toArray());
    }

    @Test
    void communitiesThatNoSingleMoveWouldJoinAreMerged() {
        // The heavy sides of a square first form two pairs. Beside a far heavier edge, it pays to merge them.
        List<Edge> edges =
                List.of(new Edge(0, 1, 3), new Edge(2, 3, 3), new Edge(0, 2, 1), new Edge(1, 3, 1), new Edge(4, 5, 50));

        assertThat(Communities.of(6, edges)).containsExactly(0, 0, 0, 0, 1, 1);
        assertThat(Communities.of(0, List.of())).isEmpty();
    }

    private static List<Network.Link> strongest(List<Network.Node> nodes, List<Plain> hits, int limit) {
        List<Network.Link> links = new ArrayList<>();
        for (Network.Node a : nodes) {
            for (Network.Node b : nodes) {
                List<String> pair = List.of(a.term(), b.term());
                long both = hits.stream()
                        .filter(hit -> hit.terms().containsAll(pair))
                        .count();
                if (both > 0 && Terms.ORDER.compare(a.term(), b.term()) < 0) {
                    links.add(new Network.Link(
                            a.term(), b.term(), both, (double) both / (double) (a.count() + b.count() - both)));
                }
            }
        }
        return links.stream()
                .sorted(Comparator.comparingDouble((Network.Link link) -> -link.jaccard())
                        .thenComparing(Network.Link::a, Terms.ORDER)
                        .thenComparing(Network.Link::b, Terms.ORDER))
                .limit(limit)
                .toList();
    }
}
