package dev.cooccur.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BackPressureTest {
    private static final int DOCUMENTS = 30_000;

    /** With no backlog allowed and no patience, the sender is stopped the first time that it is found ahead. */
    @Test
    void aSenderAheadOfIndexingIsToldHowFarItGot() {
        Capacity none = new Capacity(Duration.ofSeconds(30), 1, 0, 0, Duration.ZERO);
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
