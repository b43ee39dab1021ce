package dev.cooccur.mining.top;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForwardCounterTest {
    private static final Segment SEGMENT = segment();

    private final ForwardCounter counter = new ForwardCounter();

    @Test
    void aSecondThreadMayTakeAnyShareOfTheDocuments() {
        ExecutorService other = Executors.newSingleThreadExecutor();
        try {
            for (int first = 0; first < 60; first++) {
                assertCounts(first, SEGMENT.documents(), other);
            }
        } finally {
            other.shutdownNow();
        }
        assertCounts(7, SEGMENT.documents(), Runnable::run);
    }

    @Test
    void aThreadThatStartsLateIsNotAwaitedAndChangesNothing() {
        List<Runnable> late = new ArrayList<>();

        assertCounts(0, SEGMENT.documents(), late::add);

        assertThat(late).hasSize(1);
        assertCounts(9, SEGMENT.documents(), task -> {
            task.run();
            late.get(0).run();
        });
    }

    @Test
    void fewDocumentsAreNotShared() {
        List<Runnable> offered = new ArrayList<>();

        assertCounts(5, 50, offered::add);
        assertCounts(5, 5, offered::add);

        assertThat(offered).isEmpty();
    }

    private void assertCounts(int first, int end, Executor assistants) {
        int[] counts = new int[SEGMENT.terms()];

        counter.add(SEGMENT, DocList.range(first, end), counts, -1, assistants);

        assertThat(counts)
                .isEqualTo(IntStream.range(0, counts.length)
                        .map(term -> -SEGMENT.frequency(term, first, end))
                        .toArray());
    }

    private static Segment segment() {
        TestIndex index =
                new TestIndex(1, new IndexSettings(null, 1L << 30, 1 << 15, 1 << 20), AnalysisSettings.DEFAULT);
        Workload workload = new Workload(1, index, 60);
        IntStream.range(0, 6000).forEach(i -> index.add(workload.document("d" + i)));
        index.rebuild();
        return index.view().slices(Window.ALL_TIME).iterator().next().segment();
    }
}
