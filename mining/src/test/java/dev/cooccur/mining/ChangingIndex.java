package dev.cooccur.mining;

import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.Workload;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Runs a check again and again while generated documents are added, replaced, deleted, rebuilt and expired. */
public final class ChangingIndex {
    /** By seed: small segments, large ones, a cache that holds few, and a retention that bites. */
    private static final List<IndexSettings> SETTINGS = List.of(
            TestIndex.SMALL_SEGMENTS,
            new IndexSettings(null, 1L << 30, 1500, 1 << 20),
            new IndexSettings(null, 150_000, 200, 3000),
            new IndexSettings(Duration.ofMillis(Workload.SPAN + 5000), 1L << 30, 200, 20_000));

    /** One trial. {@code label} holds the seed, for failure messages. */
    public record Trial(TestIndex index, Workload workload, Selection selection, Instances instances, String label) {}

    private ChangingIndex() {}

    public static void check(int seed, Consumer<Trial> check) {
        TestIndex index = new TestIndex(3, SETTINGS.get(seed % SETTINGS.size()), AnalysisSettings.DEFAULT);
        Workload workload = new Workload(seed, index);
        for (int round = 0; round < 6; round++) {
            workload.change(500);
            if (round % 3 == 1) {
                index.rebuild();
            }
            for (int i = 0; i < 9; i++) {
                Selection selection = new Selection(workload.query(), workload.window());
                int instances = 1 + i % 3;
                String label = "seed " + seed + ", round " + round + ", " + instances + " instances, " + selection;
                check.accept(new Trial(index, workload, selection, new SplitIndex(index, instances), label));
            }
        }
    }
}
