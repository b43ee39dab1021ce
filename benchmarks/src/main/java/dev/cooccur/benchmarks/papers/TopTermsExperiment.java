package dev.cooccur.benchmarks.papers;

import dev.cooccur.benchmarks.papers.TopTermsTrial.Counter;
import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.exact.PairwiseMethod;
import dev.cooccur.sets.exact.RanGroupScan;
import dev.cooccur.sets.exact.SortedArrays;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Takuma and Yanagisawa, section 6.2: the 100 terms most frequent among a query's hits, by their Algorithm 1. */
final class TopTermsExperiment implements Experiment {
    private static final int QUERIES = 3;
    private static final List<String> METHODS =
            List.of("merge", "merge+binary", "rangroupscan-1", Roaring.NAME, "scf", "rcf", "rcf-table-2", "bitset");

    /** The paper's LM+BS turns to binary search at this ratio of lengths. */
    private static final int SEARCH_RATIO = 3;

    /** Table 2: a list with at least this share of the documents gets the ratio at the same place below. */
    private static final double[] TABLE_SHARES = {0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005};

    private static final int[] TABLE_RATIOS = {1, 2, 5, 10, 24, 47, 88};

    @Override
    public String title() {
        return "Takuma and Yanagisawa, top 100 terms";
    }

    @Override
    public List<Column> columns(TermLists corpus) {
        return IntStream.of(100, 1_000, 10_000, 100_000)
                .filter(hits -> hits <= corpus.documents().length)
                .mapToObj(hits -> column(corpus, hits))
                .toList();
    }

    private static Column column(TermLists corpus, int hits) {
        int[][] postings = corpus.postings();
        int[][] queries = IntStream.range(0, QUERIES)
                .mapToObj(query -> hitsOf(postings, TermLists.reaching(postings, hits + 1) + query, hits))
                .toArray(int[][]::new);
        int[][] answers =
                Arrays.stream(queries).map(query -> countAll(postings, query)).toArray(int[][]::new);
        Workload workload = new Workload(corpus.documents().length, postings, queries, answers);
        return new Column(String.format(Locale.ROOT, "%,d hits", hits), workload, METHODS);
    }

    /** The documents of one term; where that is too rare, of as many terms as bring it near the size wanted. */
    private static int[] hitsOf(int[][] postings, int firstTerm, int wanted) {
        BitSet hits = new BitSet();
        for (int term = firstTerm; term < postings.length && hits.cardinality() < 0.8 * wanted; term += QUERIES) {
            hits.or(Workload.members(postings[term]));
        }
        return hits.stream().toArray();
    }

    private static int[] countAll(int[][] postings, int[] hits) {
        BitSet members = Workload.members(hits);
        int[] counts = Arrays.stream(postings)
                .mapToInt(list -> Workload.overlap(members, list))
                .toArray();
        return IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(term -> -counts[term]))
                .limit(TopTermsTrial.K)
                .flatMapToInt(term -> IntStream.of(term, counts[term]))
                .toArray();
    }

    @Override
    public Trial prepare(String label, Workload workload, String method) {
        int[][] lists = workload.sets();
        int kthLength = lists[Math.min(TopTermsTrial.K, lists.length) - 1].length;
        IntUnaryOperator byRule = length -> FilterShape.ratioFor(kthLength, length);
        Counter searching = hits -> term -> mergeOrSearch(hits, lists[term]);
        return switch (method) {
            case "merge" -> new TopTermsTrial(workload, pairwise(SortedArrays.MERGE, lists), null);
            case "merge+binary" -> new TopTermsTrial(workload, searching, null);
            case "rangroupscan-1" -> new TopTermsTrial(workload, pairwise(new RanGroupScan(1), lists), null);
            case Roaring.NAME -> new TopTermsTrial(workload, pairwise(new Roaring(), lists), null);
            case "scf" -> new TopTermsTrial(workload, searching, filters(workload, 1, byRule));
            case "rcf" -> new TopTermsTrial(workload, searching, filters(workload, 2, byRule));
            case "rcf-table-2" ->
                new TopTermsTrial(
                        workload, searching, filters(workload, 2, length -> byTable(length, workload.universe())));
            case "bitset" -> new TopTermsTrial(workload, againstBitset(workload), null);
            default -> throw new IllegalArgumentException("no method is named " + method);
        };
    }

    private static int mergeOrSearch(int[] a, int[] b) {
        if (a.length > b.length) {
            return mergeOrSearch(b, a);
        }
        boolean skewed = b.length / SEARCH_RATIO >= a.length;
        return (skewed ? SortedArrays.BINARY_SEARCH : SortedArrays.MERGE).intersect(a, b, null);
    }

    private static <S> Counter pairwise(PairwiseMethod<S> method, int[][] lists) {
        List<S> prepared = Arrays.stream(lists).map(method::prepare).toList();
        return hits -> {
            S query = method.prepare(hits);
            return term -> hits.length <= lists[term].length
                    ? method.intersect(query, prepared.get(term), null)
                    : method.intersect(prepared.get(term), query, null);
        };
    }

    private static Counter againstBitset(Workload workload) {
        FilterShape exact = new FilterShape(workload.universe(), 1, 1);
        int[][] lists = workload.sets();
        return hits -> {
            long[] bits = CardinalityFilter.of(exact, hits, 0, hits.length).words();
            return term -> Intersections.countInBits(lists[term], 0, lists[term].length, bits);
        };
    }

    /** As in the paper, the shortest lists get no filter, and a query builds one of its own for each shape it meets. */
    private static Counter filters(Workload workload, int layers, IntUnaryOperator ratioForLength) {
        int[][] lists = workload.sets();
        int filtered = TermLists.reaching(lists, TABLE_SHARES[TABLE_SHARES.length - 1] * workload.universe());
        CardinalityFilter[] filters = Arrays.stream(lists, 0, filtered)
                .map(list -> CardinalityFilter.of(
                        new FilterShape(workload.universe(), ratioForLength.applyAsInt(list.length), layers),
                        list,
                        0,
                        list.length))
                .toArray(CardinalityFilter[]::new);
        return hits -> {
            Map<FilterShape, CardinalityFilter> own = new HashMap<>();
            return term -> term >= filters.length
                    ? Integer.MAX_VALUE
                    : filters[term].bound(own.computeIfAbsent(
                            filters[term].shape(), shape -> CardinalityFilter.of(shape, hits, 0, hits.length)));
        };
    }

    private static int byTable(int length, int documents) {
        int row = 0;
        while (row < TABLE_SHARES.length - 1 && length < TABLE_SHARES[row] * documents) {
            row++;
        }
        return TABLE_RATIOS[row];
    }
}
