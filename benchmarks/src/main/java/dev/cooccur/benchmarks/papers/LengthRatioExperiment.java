package dev.cooccur.benchmarks.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Ferragina, Figure 8.6: one of the longest lists against one that is shorter by a given ratio. */
final class LengthRatioExperiment implements Experiment {
    private static final int PAIRS = 1_000;
    private static final int LONGEST = 200;

    /** A shorter list's length is within this factor of the one wanted. */
    private static final double TOLERANCE = 1.2;

    private static final List<String> METHODS =
            List.of("merge", "skipper", "baeza-yates", "lookup", "galloping", "kernel", Roaring.NAME);

    @Override
    public String title() {
        return "Ferragina, length ratios";
    }

    @Override
    public List<Column> columns(TermLists corpus) {
        return IntStream.of(1, 4, 16, 128, 1024)
                .mapToObj(ratio -> new Column("1:" + ratio, workload(corpus, ratio), METHODS))
                .filter(column -> column.workload().queries().length > 0)
                .toList();
    }

    private static Workload workload(TermLists corpus, int ratio) {
        int[][] postings = corpus.postings();
        Random random = new Random(SEED);
        List<int[]> pairs = new ArrayList<>();
        for (int draw = 0; draw < PAIRS; draw++) {
            int longer = random.nextInt(Math.min(LONGEST, postings.length));
            double wanted = (double) postings[longer].length / ratio;
            int from = Math.max(longer + 1, TermLists.reaching(postings, wanted * TOLERANCE));
            int to = TermLists.reaching(postings, wanted / TOLERANCE);
            if (from < to) {
                pairs.add(new int[] {longer, random.nextInt(from, to)});
            }
        }
        return Workload.ofPairs(corpus.documents().length, postings, pairs);
    }

    @Override
    public Trial prepare(String label, Workload workload, String method) {
        return PairTrial.exact(workload, Roaring.orLibraryMethod(method).index(workload.sets())::count, "");
    }
}
