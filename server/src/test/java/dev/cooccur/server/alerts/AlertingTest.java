package dev.cooccur.server.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.alerting.webhooks.Receiver;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules, alerts and webhooks through HTTP, on a real broker. */
class AlertingTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final long END = Instant.parse("2026-03-14T12:00:00Z").toEpochMilli();
    private static final long HOUR = 3_600_000;
    private static final String RULE = "{\"window\": \"1h\", \"baseline\": \"12h\", \"every\": \"30m\"";

    @Test
    void emergingPairsComeWithTheirEvidence() {
        TestServer server = TestServer.empty();
        server.send(chatter());
        server.send(story("Airbag inflator", END - 1));

        JsonNode answer = server.get("/v1/emerging?window=1h&baseline=11h&to=latest&with=AIRBAG");

        assertThat(answer.get("documents").asInt()).isEqualTo(112);
        assertThat(answer.get("baseline_documents").asInt()).isEqualTo(1_100);
        assertThat(answer.at("/stories/0/pairs/0/b").asText()).isEqualTo("inflator");
        assertThat(answer.at("/stories/0/evidence/0/text").asText()).isEqualTo("Airbag inflator");
        assertThat(server.get("/v1/documents/"
                                + answer.at("/stories/0/examples/0").asText())
                        .get("text")
                        .asText())
                .isEqualTo("Airbag inflator");
        assertThat(server.get("/v1/emerging?baseline=11h&to=latest&from=2026-03-14T11:00:00Z")
                        .get("stories"))
                .isEqualTo(answer.get("stories"));
        assertThat(server.call("POST", "/v1/backtest", RULE + "}")
                        .ok()
                        .at("/alerts/0/time")
                        .asText())
                .isEqualTo("2026-03-14T12:00:00Z");
        assertThat(server.get("/v1/alerts?rule=draft").get("alerts")).isEmpty();
    }

    @Test
    void aRuleIsMadeReadChangedAndDeleted() {
        TestServer server = TestServer.empty();

        assertThat(server.call("PUT", "/v1/rules/crud", "{\"window\": \"1h\"}").status())
                .isEqualTo(201);
        JsonNode rule = server.get("/v1/rules/crud");
        assertThat(rule).isEqualTo(TestClient.parse("""
                {"name": "crud", "window": "1h", "baseline": "7d", "q": null, "with": null, "min_count": 5, "min_ratio": 5.0,
                 "min_score": 30.0, "limit": 10, "max_pairs": 20, "every": "5m", "cooldown": "1h", "notify": [],
                 "kind": "pairs", "sensitivity": null, "copies": null}"""));
        assertThat(server.call("PUT", "/v1/rules/crud", rule.toString().replace("7d", "2d"))
                        .status())
                .isEqualTo(200);
        assertThat(server.get("/v1/rules").at("/rules/0/baseline").asText()).isEqualTo("2d");
        assertThat(server.get("/v1/rules/crud/backtest").get("windows").asInt()).isZero();

        server.call("DELETE", "/v1/rules/crud").ok();

        assertThat(server.call("GET", "/v1/rules/crud").problem(404)).contains("crud");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r|{\"widow\": \"1h\"}|widow",
                "r|{\"window\": \"soon\"}|soon",
                "r|{\"every\": \"10ms\"}|10ms",
                "r|{\"limit\": 1001}|1001",
                "r|{\"notify\": [\"pager\"]}|pager",
                "r|{\"q\": \"the\"}|stop words",
                "r|{\"name\": \"other\"}|other",
                "r|{\"kind\": \"gossip\"}|gossip",
                "r|{\"kind\": \"volume\", \"window\": \"1h\"}|has no setting 'window'",
                "r|{\"kind\": \"volume\", \"sensitivity\": \"some\"}|some",
                "r|{\"sensitivity\": \"high\"}|has no setting 'sensitivity'",
                "a%20b|{}|a b"
            })
    void aBadRuleIsRefusedAndNamed(String name, String body, String cause) {
        TestServer server = TestServer.empty();

        assertThat(server.call("PUT", "/v1/rules/" + name, body).problem(400)).contains(cause);
        assertThat(server.get("/v1/rules").get("rules")).isEmpty();
    }

    /** The second instance starts with an empty folder, so all that it knows comes from Kafka. */
    @Test
    void anotherInstanceTakesOverRulesMemoryAndPendingDeliveries() throws Exception {
        try (Receiver desk = new Receiver();
                Receiver pager = new Receiver()) {
            pager.statusForBody = body -> 503;
            UnaryOperator<ServerSettings> settings =
                    given -> given.shards(2).webhooks(List.of("desk=" + desk.url(), "pager=slack:" + pager.url()));
            TestServer first = TestServer.start("alerting", null, settings);
            first.call("PUT", "/v1/rules/defects", RULE + ", \"notify\": [\"pager\", \"desk\"]}");
            String beforeAnyAlert = firstEventId(first);
            first.send(chatter());
            first.send(story("airbag inflator", END - 1));
            await().atMost(TIMEOUT)
                    .until(() -> webhook(first, 1).get("failures").asInt() > 0);
            await().atMost(TIMEOUT).until(() -> webhook(first, 0).get("pending").asInt() == 0);
            assertThat(webhook(first, 1).get("error").asText()).isEqualTo("it answered 503");
            assertThat(first.get("/v1/status") + first.call("GET", "/metrics").body())
                    .contains("cooccur_alerts_raised_total 1", "cooccur_webhook_pending{destination=\"pager\"} 1")
                    .doesNotContain("s3cret");

            try (TestServer second = TestServer.start("alerting", null, settings)) {
                assertThat(ids(second)).hasSize(1).isEqualTo(desk.taken());
                assertThat(second.get("/v1/rules/defects")).isEqualTo(first.get("/v1/rules/defects"));
                first.close();
                pager.statusForBody = body -> 200;
                second.send(story("airbag inflator rupture", END - 2));
                second.send(story("battery smoke", END - 5 * HOUR));

                await().atMost(TIMEOUT)
                        .until(() -> pager.taken().size() == 2 && desk.taken().size() == 2);
                List<String> ids = ids(second);
                assertThat(desk.taken()).containsExactly(ids.get(1), ids.get(0)).isEqualTo(pager.taken());
                assertThat(ids).hasSize(2);
                assertThat(firstEventAfter(second, ids.get(1)).get("terms"))
                        .map(JsonNode::asText)
                        .containsExactly("battery", "smoke");
                assertThat(firstEventId(second)).isEqualTo(ids.get(0));
                assertThat(firstEventAfter(second, beforeAnyAlert).get("id").asText())
                        .isEqualTo(ids.get(1));
                assertThat(firstEventAfter(second, "no-longer-held").get("id").asText())
                        .isEqualTo(ids.get(1));
            }
        }
    }

    /** What a browser would send as Last-Event-ID if a new stream broke before any alert. */
    private static String firstEventId(TestServer server) throws IOException, InterruptedException {
        return firstField(server, "", "id: ");
    }

    private static JsonNode firstEventAfter(TestServer server, String id) throws IOException, InterruptedException {
        return TestClient.parse(firstField(server, id, "data: "));
    }

    private static String firstField(TestServer server, String lastEventId, String field)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.url() + "/v1/alerts/stream"))
                .header("Last-Event-ID", lastEventId)
                .build();
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofLines())
                .body()) {
            return lines.limit(8)
                    .filter(line -> line.startsWith(field))
                    .findFirst()
                    .orElseThrow()
                    .substring(field.length());
        }
    }

    private static JsonNode webhook(TestServer server, int place) {
        return server.get("/v1/status").at("/alerting/webhooks/" + place);
    }

    private static List<String> ids(TestServer server) {
        List<String> ids = new ArrayList<>();
        server.get("/v1/alerts")
                .get("alerts")
                .forEach(alert -> ids.add(alert.get("id").asText()));
        return ids;
    }

    /** A hundred documents an hour, for the twelve hours before the end. */
    private static List<String> chatter() {
        return IntStream.range(0, 1_200)
                .mapToObj(i -> document("w" + i % 401 + " v" + i % 397, END - 12 * HOUR + i * HOUR / 100))
                .toList();
    }

    private static List<String> story(String text, long time) {
        return Collections.nCopies(12, document(text, time));
    }

    private static String document(String text, long time) {
        return "{\"time\": " + time + ", \"text\": \"" + text + "\"}";
    }
}
