package dev.cooccur.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackPressureTest {
    private static final int DOCUMENTS = 30_000;

    @Test
    void aQueryThatFindsNoPlaceIsToldToComeBack() {
        Capacity none = new Capacity(Duration.ofSeconds(30), 0, 0, 1, 1, 1_000, Duration.ofMinutes(1));
        try (TestServer server =
                TestServer.start("crowded", null, settings -> settings.shards(1).capacity(none))) {
            for (String route : List.of("/v1/top", "/v1/itemsets", "/v1/emerging")) {
                Response refusal = server.call("GET", route);

                assertThat(refusal.problem(429)).contains("too many queries");
                assertThat(refusal.header("Retry-After")).isNotNull();
            }
            server.get("/readyz");
        }
    }

    @Test
    void searchesThatTakeMuchHeapHaveFewerPlacesAndRulesNeedNone() {
        Capacity noSearches = new Capacity(Duration.ofSeconds(30), 4, 0, 0, 0, 1_000, Duration.ofMinutes(1));
        try (TestServer server =
                TestServer.start("narrow", null, settings -> settings.shards(1).capacity(noSearches))) {
            assertThat(server.call("GET", "/v1/emerging").problem(429)).contains("emerging pairs");
            assertThat(server.call("POST", "/v1/backtest", "{}").problem(429)).contains("emerging pairs");
            assertThat(server.call("GET", "/v1/itemsets").problem(429)).contains("item sets");
            server.get("/v1/top");

            server.call("PUT", "/v1/rules/r", "{}").ok();
            server.send(Collections.nCopies(200, "{\"time\": \"2020-01-01\", \"text\": \"word\"}"));
            server.send(Collections.nCopies(20, "{\"time\": \"2020-01-03\", \"text\": \"airbag inflator\"}"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> !server.get("/v1/alerts").get("alerts").isEmpty());
        }
    }

    /** With no backlog allowed and no time to wait, the sender is stopped the first time that it is found ahead. */
    @Test
    void aSenderAheadOfIndexingIsToldHowFarItGot() {
        Capacity none = new Capacity(Duration.ofSeconds(30), 1, 0, 1, 1, 0, Duration.ZERO);
        try (TestServer server =
                TestServer.start("pressed", null, settings -> settings.shards(1).capacity(none))) {
            Response refusal = server.call("POST", "/v1/documents", "{\"text\":\"word\"}\n".repeat(DOCUMENTS));

            assertThat(refusal.problem(429)).contains("behind");
            assertThat(refusal.header("Retry-After")).isNotNull();
            int accepted = refusal.json().get("accepted").asInt();
            assertThat(accepted).isBetween(1, DOCUMENTS - 1);
            await().atMost(Duration.ofMinutes(1))
                    .until(() ->
                            server.call("GET", "/v1/status").json().path("lag").asInt(-1) == 0);
            assertThat(server.top("")).containsExactly("word=" + accepted);
        }
    }
}
