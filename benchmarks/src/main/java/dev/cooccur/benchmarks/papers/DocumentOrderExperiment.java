package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.Transpose;
import dev.cooccur.sets.exact.SetIndex;
import dev.cooccur.sets.order.KScan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Boža, section 5: two-word queries under three orders of the documents. The paper took its queries from a search log;
 * here each is two random terms of a random document.
 */
final class DocumentOrderExperiment implements Experiment {
    private static final int QUERIES = 14_000;
    private static final int CLUSTERS = 1_000;
    private static final List<String> METHODS = List.of("galloping", "cohen-porat", "empty-intervals", Roaring.NAME);

    @Override
    public String title() {
        return "Boža, document orders";
    }

    @Override
    public List<Column> columns(TermLists corpus) {
        Random random = new Random(SEED);
        int[][] byTime = corpus.documents();
        List<int[]> pairs = new ArrayList<>();
        for (int draw = 0; draw < QUERIES; draw++) {
            int[] terms = byTime[random.nextInt(byTime.length)];
            if (terms.length >= 2) {
                pairs.add(random.ints(0, terms.length)
                        .distinct()
                        .limit(2)
                        .map(at -> terms[at])
                        .toArray());
            }
        }
        int[][] shuffled = byTime.clone();
        Collections.shuffle(Arrays.asList(shuffled), random);
        // Ties in k-scan keep the order given, which must not smuggle in the order of time.
        int[][] clustered = Arrays.stream(KScan.order(shuffled, CLUSTERS, SEED))
                .mapToObj(document -> shuffled[document])
                .toArray(int[][]::new);

        Workload timed = Workload.ofPairs(byTime.length, corpus.postings(), pairs);
        return List.of(
                new Column("random", reordered(timed, shuffled), METHODS),
                new Column("time", timed, METHODS),
                new Column("k-scan", reordered(timed, clustered), METHODS));
    }

    private static Workload reordered(Workload original, int[][] documents) {
        int[][] postings = Transpose.of(documents, original.sets().length);
        return new Workload(original.universe(), postings, original.queries(), original.answers());
    }

    @Override
    public Trial prepare(String label, Workload workload, String method) {
        SetIndex index = Roaring.orLibraryMethod(method).index(workload.sets());
        return PairTrial.exact(workload, index::count, PairTrial.space(workload, index.sizeInBytes()));
    }
}
