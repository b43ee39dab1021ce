package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.approximate.BloomBound;
import dev.cooccur.sets.approximate.FilterBound;
import dev.cooccur.sets.filter.FilterShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * Takuma and Yanagisawa, section 6.1: exact sizes against upper bounds, on the uniform random sets of their Table 1.
 *
 * @param shrink divides the universe and the sets; 1 gives the paper's sizes
 */
record BoundsExperiment(int shrink) implements Experiment {
    private static final int UNIVERSE = 10_000_000;
    private static final List<String> METHODS =
            List.of("merge", "binary", "rangroupscan-1", "rangroupscan-2", Roaring.NAME, "bloom", "scf", "rcf");

    @Override
    public String title() {
        return "Takuma and Yanagisawa, Table 1: generated sets";
    }

    /** The paper has 100 pairs a case. Fewer large ones keep set-up short and still outgrow the branch predictor. */
    @Override
    public List<Column> columns(TermLists unused) {
        return List.of(
                column("A 1M, 1M", 1_000_000, 1_000_000, 1, 2),
                column("B 100K, 100K", 100_000, 100_000, 1, 10),
                column("C 10K, 10K", 10_000, 10_000, 1, 100),
                column("D 1M, 10K", 1_000_000, 10_000, 1, 4),
                column("E as B, Cr 10", 100_000, 100_000, 10, 10),
                column("F as B, Cr 0.1", 100_000, 100_000, 0.1, 10));
    }

    private Column column(String label, int firstSize, int secondSize, double correlation, int count) {
        Random random = new Random(SEED);
        int universe = UNIVERSE / shrink;
        int a = firstSize / shrink;
        int b = secondSize / shrink;
        int common = (int) Math.round(correlation * a * b / universe);
        int[][] sets = new int[2 * count][];
        List<int[]> pairs = new ArrayList<>();
        for (int first = 0; first < sets.length; first += 2) {
            int[] drawn = distinct(random, a + b - common, universe);
            sets[first] = Arrays.stream(drawn, 0, a).sorted().toArray();
            sets[first + 1] =
                    Arrays.stream(drawn, a - common, drawn.length).sorted().toArray();
            pairs.add(new int[] {first, first + 1});
        }
        return new Column(label, Workload.ofPairs(universe, sets, pairs), METHODS);
    }

    private static int[] distinct(Random random, int count, int universe) {
        BitSet taken = new BitSet(universe);
        int[] values = new int[count];
        for (int i = 0; i < count; ) {
            int value = random.nextInt(universe);
            if (!taken.get(value)) {
                taken.set(value);
                values[i++] = value;
            }
        }
        return values;
    }

    @Override
    public Trial prepare(String label, Workload workload, String method) {
        int universe = workload.universe();
        // The paper's "slow but accurate" N. It does not size its Bloom filter; ours gets as many bits as the SCF.
        int ratio = (int) Math.round(Math.sqrt((double) universe / workload.sets()[0].length));
        return switch (method) {
            case "bloom" -> PairTrial.bound(workload, new BloomBound(ratio, 1));
            case "scf" -> PairTrial.bound(workload, new FilterBound(new FilterShape(universe, ratio, 1)));
            case "rcf" -> PairTrial.bound(workload, new FilterBound(new FilterShape(universe, ratio, 2)));
            default -> PairTrial.exact(workload, Roaring.orLibraryMethod(method).index(workload.sets())::count, "");
        };
    }
}
