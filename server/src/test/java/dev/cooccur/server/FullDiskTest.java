package dev.cooccur.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.index.Document;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.Pipeline;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** A server whose disk has as much room as the test says. The soak fills a real one. */
class FullDiskTest {
    private static final long RESERVE = 100 << 20;

    private final AtomicLong free = new AtomicLong(RESERVE);

    @Test
    void aFullDiskStopsWritesAndNothingElse() {
        try (TestServer server = TestServer.start("full", null, settings -> {
            settings.freeDiskBytes = free::get;
            return settings.shards(1).minFreeDisk(RESERVE);
        })) {
            server.send("{\"id\": \"a\", \"text\": \"earlier\"}");

            free.set(RESERVE - 1);
            Response upload = server.call("POST", "/v1/documents", "{\"text\": \"refused\"}\n".repeat(400_000));
            assertThat(upload.problem(507)).contains("99 MiB free", "100 MiB");
            assertThat(upload.json().get("accepted").asInt()).isZero();
            server.call("DELETE", "/v1/documents/a").problem(507);
            server.call("PUT", "/v1/rules/r", "{}").problem(507);
            server.call("POST", "/v1/rebuild").problem(507);
            assertThat(server.get("/v1/status").at("/problems/0").asText()).contains("99 MiB free");

            free.set(0);
            int[] sent = {0};
            await().atMost(Duration.ofMinutes(1)).until(() -> !isIndexed(server, "direct" + sent[0]++));
            assertThat(server.top("k=10")).contains("earlier=1");
            server.get("/readyz");

            free.set(RESERVE);
            server.send("{\"text\": \"afterwards\"}");
            assertThat(server.top("k=10")).containsExactlyInAnyOrder("afterwards=1", "earlier=1", "direct=" + sent[0]);
            assertThat(server.get("/v1/status").get("problems")).isEmpty();
        }
    }

    /** Writes to Kafka past the guard, as another producer would. */
    private static boolean isIndexed(TestServer server, String id) {
        Pipeline pipeline = server.server().pipeline();
        Batch batch = pipeline.newBatch();
        batch.send(new Document(id, 0, "direct", List.of(), Map.of()));
        return pipeline.awaitVisible(batch.await(), Duration.ofSeconds(3)).isEmpty();
    }
}
