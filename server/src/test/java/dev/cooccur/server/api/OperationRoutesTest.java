package dev.cooccur.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

class OperationRoutesTest {
    private final TestServer server = TestServer.empty();

    @Test
    void aRebuildSealsWhatStatusAndMetricsThenShow() {
        server.send("{\"text\":\"brake\"}", "{\"text\":\"horn\"}", "{\"text\":\"wiper\"}");
        server.call("POST", "/v1/rebuild?wait=true").ok();

        JsonNode status = server.get("/v1/status");
        assertThat(status.get("documents").asInt()).isEqualTo(3);
        assertThat(status.get("lag").asInt()).isZero();
        assertThat(status.get("shards").findValuesAsText("shard")).containsExactly("0", "1");
        assertThat(status.get("shards").findValuesAsText("open_documents")).containsExactly("0", "0");
        assertThat(status.at("/memory/mapped_bytes").asLong()).isPositive();
        assertThat(status.at("/memory/terms_bytes").asLong())
                .isBetween(1L, status.at("/memory/budget_bytes").asLong());
        assertThat(server.call("GET", "/metrics").body())
                .containsPattern("\\ncooccur_memory_used_bytes\\{use=\"terms\"} [1-9]")
                .contains("\ncooccur_documents 3.0\n", "\ncooccur_lag 0.0\n", "\ncooccur_shards 2.0\n")
                .containsPattern("\ncooccur_rebuild_seconds_count [1-9]")
                .containsPattern("\ncooccur_documents_indexed_total [1-9]");
    }

    @Test
    void statusShowsARecordThatCouldNotBeRead() {
        Map<String, Object> kafka = Map.of("bootstrap.servers", server.server().bootstrapServers());
        try (var producer = new KafkaProducer<>(kafka, new ByteArraySerializer(), new ByteArraySerializer())) {
            assertThat(producer.send(new ProducerRecord<>("cooccur-documents", new byte[] {'k'}, "?".getBytes(UTF_8))))
                    .succeedsWithin(Duration.ofMinutes(1));
        }
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(server.get("/v1/status")
                                .at("/rejected/latest/0/source")
                                .asText())
                        .startsWith("cooccur-documents-"));
    }

    /** Each described route must exist, and must know exactly the parameters that are described. */
    @Test
    void theDescriptionMatchesTheRoutes() {
        JsonNode paths = server.get("/openapi.json").get("paths");
        assertThat(paths.fieldNames()).toIterable().contains("/v1/top", "/v1/documents/{id}", "/readyz");
        for (Map.Entry<String, JsonNode> path : paths.properties()) {
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                List<String> described = new ArrayList<>();
                for (JsonNode parameter : operation.getValue().get("parameters")) {
                    if (parameter.get("in").asText().equals("query")) {
                        described.add(parameter.get("name").asText());
                    }
                }
                String target = path.getKey().replaceAll("\\{\\w+}", "x") + "?undescribed=1";
                Response response = server.call(operation.getKey().toUpperCase(Locale.ROOT), target);
                assertThat(response.problem(400))
                        .endsWith(described.isEmpty() ? "none here" : " are " + String.join(", ", described));
                assertThat(described).doesNotHaveDuplicates();
            }
        }
    }
}
