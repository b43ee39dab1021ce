package dev.cooccur.mining.network;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.pairs.HitPairsStep;
import dev.cooccur.mining.pairs.PairCounts;
import dev.cooccur.mining.pairs.Pairs;
import dev.cooccur.mining.top.RankedTerm;
import dev.cooccur.mining.top.TopAnswer;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A selection's top terms, linked where they occur together most.
 *
 * @param documents all in the window
 * @param nodes in the order of their ranking
 * @param links highest Jaccard index first
 */
public record Network(long documents, long hits, List<Node> nodes, List<Link> links) {
    public static final int MAX_NODES = Pairs.MAX_TERMS;

    /**
     * A term, and the hits that hold it.
     *
     * @param group its community, numbered from 0 in the order of the nodes
     */
    public record Node(String term, long count, int group) {}

    /** Two terms in code-point order, the hits that hold both, and their share of the hits that hold either. */
    public record Link(String a, String b, long count, double jaccard) {}

    /** Terms that never meet have no link, so there may be fewer than {@code maxLinks}. */
    public static Network of(Instances instances, TopQuery query, int maxLinks) {
        if (query.k() > MAX_NODES) {
            throw new InvalidQueryException("a network has at most " + MAX_NODES + " terms, not " + query.k());
        }
        TopAnswer top = TopTerms.run(instances, query);
        List<String> terms = top.terms().stream().map(RankedTerm::term).toList();
        List<List<String>> spellings = terms.stream()
                .map(term -> List.of(spelling(term, query.field())))
                .toList();
        PairCounts counts = PairCounts.sum(instances.ask(new HitPairsStep(query.selection(), spellings)));
        List<Edge> edges = strongest(terms, counts, maxLinks);
        int[] groups = Communities.of(terms.size(), edges);
        return new Network(
                top.documents(),
                top.hits(),
                IntStream.range(0, terms.size())
                        .mapToObj(i -> new Node(terms.get(i), counts.of(i, i), groups[i]))
                        .toList(),
                edges.stream()
                        .map(edge -> new Link(
                                terms.get(edge.a()), terms.get(edge.b()), counts.of(edge.a(), edge.b()), edge.weight()))
                        .toList());
    }

    /** A ranked term as the index spells it. A sender's term may look like a field's value, so the query decides. */
    private static String spelling(String shown, @Nullable String field) {
        if (field == null) {
            return shown;
        }
        String prefix = Terms.fieldPrefix(TextAnalyzer.normalize(field));
        return prefix + shown.substring(Terms.display(prefix).length());
    }

    private static List<Edge> strongest(List<String> terms, PairCounts counts, int limit) {
        int[] byTerm = IntStream.range(0, terms.size())
                .boxed()
                .sorted(Comparator.comparing(terms::get, Terms.ORDER))
                .mapToInt(Integer::intValue)
                .toArray();
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < byTerm.length; i++) {
            for (int j = i + 1; j < byTerm.length; j++) {
                int a = byTerm[i];
                int b = byTerm[j];
                long both = counts.of(a, b);
                if (both > 0) {
                    edges.add(new Edge(a, b, (double) both / (double) (counts.of(a, a) + counts.of(b, b) - both)));
                }
            }
        }
        // The sort is stable, so ties stay in the code-point order of their terms.
        edges.sort(Comparator.comparingDouble(Edge::weight).reversed());
        return edges.subList(0, Math.min(limit, edges.size()));
    }
}
