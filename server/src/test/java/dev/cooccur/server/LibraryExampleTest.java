package dev.cooccur.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.RankedTerm;
import dev.cooccur.mining.top.TopAnswer;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopTerms;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.LocalShard;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.PipelineSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The topology's example in docs/library.md. It is in this module for the sake of the broker. */
class LibraryExampleTest {
    @Test
    void indexesAndQueriesWithoutTheServer(@TempDir Path folder) throws InterruptedException {
        TopAnswer top = example(TestServer.empty().server().bootstrapServers(), folder);
        assertThat(top.terms()).containsExactly(new RankedTerm("pedal", 2, 2, 2));
    }

    private static TopAnswer example(String kafka, Path folder) throws InterruptedException {
        int shards = 2;
        IndexSettings index = IndexSettings.of(/* retention= */ null, /* cacheBytes= */ 64 << 20);
        PipelineSettings settings = new PipelineSettings(
                "complaints",
                kafka,
                folder,
                shards,
                "localhost:7070",
                false,
                AnalysisSettings.DEFAULT,
                index,
                Map.of());

        try (Pipeline pipeline = Pipeline.start(settings)) {
            while (pipeline.localShards().size() < shards && !pipeline.stopped().isDone()) {
                Thread.sleep(50);
            }
            long now = System.currentTimeMillis();
            Batch batch = pipeline.newBatch();
            batch.send(new Document("1", now, "The brake pedal is soft", List.of(), Map.of()));
            batch.send(new Document("2", now, "Brake pedal sank", List.of(), Map.of()));
            boolean visible =
                    pipeline.awaitVisible(batch.await(), Duration.ofMinutes(1)).isEmpty();

            var snapshots =
                    pipeline.localShards().stream().map(LocalShard::snapshot).toList();
            if (!visible || snapshots.size() < shards) {
                throw new IllegalStateException("an answer needs every shard");
            }
            Instances here = Instances.local(new IndexView(pipeline.context(), snapshots, now), Deadline.NONE);
            Selection brake = new Selection("brake", Window.ALL_TIME);
            return TopTerms.run(here, new TopQuery(brake, 1, Measure.COUNT, 1, null, Plan.AUTO)); // pedal: 2
        }
    }
}
