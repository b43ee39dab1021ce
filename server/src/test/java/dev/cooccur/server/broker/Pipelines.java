package dev.cooccur.server.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.index.Document;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.Pipeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Feeds and reads pipelines in tests. */
final class Pipelines {
    static final Duration TIMEOUT = Duration.ofSeconds(90);

    private Pipelines() {}

    static void until(Callable<Boolean> condition) {
        await().atMost(TIMEOUT).until(condition);
    }

    static List<Document> documents(int from, int to) {
        return new ArrayList<>(IntStream.range(from, to)
                .mapToObj(n -> new Document("d" + n, n, "axle w" + n % 7 + " x" + n, List.of(), Map.of()))
                .toList());
    }

    static void send(Pipeline pipeline, List<Document> documents) {
        Batch batch = pipeline.newBatch();
        documents.forEach(batch::send);
        assertThat(pipeline.awaitVisible(batch.await(), TIMEOUT)).isEmpty();
    }

    static List<Document> contents(Pipeline pipeline) {
        List<Document> found = new ArrayList<>();
        pipeline.localShards().forEach(shard -> shard.snapshot().forEachDocument(0, found::add));
        return found;
    }
}
