package dev.cooccur.server.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.alerting.webhooks.Receiver;
import dev.cooccur.index.Deadline;
import dev.cooccur.serdes.AlertSerde;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestServer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;

/** The life of a story's alert through HTTP, webhooks and Kafka, across a change of the instance that owns the rules. */
class IncidentAlertsTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final long END = Instant.parse("2026-03-14T12:00:00Z").toEpochMilli();
    private static final long DAY = Duration.ofDays(1).toMillis();

    private final Random random = new Random(1);

    @Test
    void aStoryAlertsEndsAndOnceDismissedStaysSilent() throws Exception {
        try (Receiver desk = new Receiver()) {
            desk.statusForBody = body -> 400;
            UnaryOperator<ServerSettings> settings = given ->
                    given.shards(2).webhooks(List.of("desk=" + desk.url())).publicUrl("https://news.example/");
            String id;
            try (TestServer first = TestServer.start("incidents", null, settings)) {
                first.send(chatter(END - 14 * DAY, 14));
                first.call("PUT", "/v1/rules/news", "{\"kind\": \"stories\", \"notify\": [\"desk\"]}")
                        .ok();
                first.call("PUT", "/v1/rules/logins", "{\"kind\": \"volume\", \"q\": \"login\"}")
                        .ok();
                first.send(burst("Login timeout", END));
                await().atMost(TIMEOUT)
                        .until(() -> alerts(first, "state=ongoing").size() == 2);

                JsonNode alert = alerts(first, "rule=news").get(0);
                id = alert.get("id").asText();
                assertThat(alert.get("title").asText()).isEqualTo("Login timeout");
                assertThat(first.get("/v1/rules/news/backtest").at("/alerts/0/detected"))
                        .isEqualTo(first.get("/v1/stories").at("/stories/0/detected"))
                        .isEqualTo(alert.get("detected"));
                assertThat(setStatus(first, id, "dismissed").ok().get("status").asText())
                        .isEqualTo("dismissed");
                assertThat(setStatus(first, id, "closed").problem(400)).contains("closed");
                assertThat(setStatus(first, "none", "open").problem(404)).contains("none");
                assertReleasedConsumersReadBoth(first);
            }

            try (TestServer second = TestServer.start("incidents", null, settings)) {
                second.send(chatter(END, 40));
                await().atMost(TIMEOUT)
                        .until(() -> alerts(second, "state=ended").size() == 2);
                await().atMost(TIMEOUT)
                        .until(() -> second.get("/v1/status")
                                        .at("/alerting/webhooks/0/pending")
                                        .asInt()
                                == 2);
                assertThat(desk.calls)
                        .as("the end waits for its alert")
                        .allMatch(call -> call.key().equals(id));
                desk.statusForBody = body -> 200;

                second.send(burst("Login timeout", END + 40 * DAY));
                second.send(burst("Battery smoke", END + 40 * DAY + 3_600_000));
                await().atMost(TIMEOUT).until(() -> desk.taken().size() >= 3);

                assertThat(second.get("/v1/stories").get("total").asInt()).isEqualTo(3);
                assertThat(alerts(second, "rule=news"))
                        .map(alert -> alert.get("title").asText() + ", "
                                + alert.get("status").asText())
                        .containsExactly("Battery smoke, open", "Login timeout, dismissed");
                assertThat(desk.taken()).containsSubsequence(id, id + "-ended").doesNotHaveDuplicates();
                JsonNode end = TestClient.parse(desk.calls.stream()
                        .filter(call -> call.key().equals(id + "-ended"))
                        .findFirst()
                        .orElseThrow()
                        .body());
                assertThat(end.get("state").asText()).isEqualTo("ended");
                assertThat(end.get("link").asText()).startsWith("https://news.example/#explore?q=");

                second.call("DELETE", "/v1/rules/news").ok();
                await().atMost(TIMEOUT)
                        .until(() -> alerts(second, "rule=news&state=ongoing").isEmpty());
            }
        }
    }

    /** The schema of {@code NAME-alerts}, and the serde's demand for a pair, are those of the first release. */
    private static void assertReleasedConsumersReadBoth(TestServer server) {
        Map<String, Object> config =
                Map.of("bootstrap.servers", server.server().bootstrapServers(), "isolation.level", "read_committed");
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new AlertSerde().deserializer())) {
            consumer.assign(List.of(new TopicPartition("incidents-alerts", 0)));
            consumer.seekToBeginning(consumer.assignment());
            List<String> read = new ArrayList<>();
            for (Deadline deadline = Deadline.after(TIMEOUT); read.size() < 2 && !deadline.hasPassed(); ) {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> read.add(record.value().rule()));
            }
            assertThat(read).containsExactlyInAnyOrder("news", "logins");
        }
    }

    private static TestClient.Response setStatus(TestServer server, String id, String status) {
        return server.call("PUT", "/v1/alerts/" + id + "/status", "{\"status\": \"" + status + "\"}");
    }

    private static JsonNode alerts(TestServer server, String filter) {
        return server.get("/v1/alerts?" + filter).get("alerts");
    }

    /** A hundred documents a day. */
    private List<String> chatter(long from, int days) {
        return IntStream.range(0, 100 * days)
                .mapToObj(i -> document(word() + " " + word() + " " + word(), from + i * DAY / 100))
                .toList();
    }

    private String word() {
        return "wor" + (char) ('a' + random.nextInt(20)) + (char) ('a' + random.nextInt(20));
    }

    private static List<String> burst(String text, long start) {
        return IntStream.range(0, 20)
                .mapToObj(i -> document(text, start + 1_000L * i))
                .toList();
    }

    private static String document(String text, long time) {
        return "{\"time\": " + time + ", \"text\": \"" + text + "\"}";
    }
}
