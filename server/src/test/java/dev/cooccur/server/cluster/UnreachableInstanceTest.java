package dev.cooccur.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import dev.cooccur.server.api.Capacity;
import dev.cooccur.server.http.HttpSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One instance advertises an address that hangs up on every call, so the other can never read its shard. */
class UnreachableInstanceTest {
    @Test
    void theAnswerIsRefusedOrSaysWhatItLacks() throws IOException {
        HttpServer deaf = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        deaf.createContext("/", HttpExchange::close);
        deaf.start();
        String address = "127.0.0.1:" + deaf.getAddress().getPort();
        HttpSettings misadvertised = new HttpSettings("127.0.0.1", 0, null, false, address, Set.of());
        Capacity impatient = new Capacity(Duration.ofSeconds(30), 4, 4, 1, 1, 1_000, Duration.ofSeconds(1));
        try (TestServer near = TestServer.start(
                        "split", null, settings -> settings.shards(2).capacity(impatient));
                TestServer far = TestServer.start(
                        "split", null, settings -> settings.shards(2).http(misadvertised))) {
            await().atMost(Duration.ofMinutes(2))
                    .during(Duration.ofSeconds(2))
                    .until(() -> far.call("GET", "/readyz").status() == 200
                            && near.call("GET", "/readyz").body().contains(address));
            far.send(IntStream.range(0, 20)
                    .mapToObj(UnreachableInstanceTest::document)
                    .toList());

            Response refusal = near.call("GET", "/v1/top");
            assertThat(refusal.problem(503)).contains(address);
            assertThat(refusal.header("Retry-After")).isNotNull();
            int missing = refusal.json().at("/missing_shards/0").asInt(-1);

            JsonNode partial = near.get("/v1/top?partial=true");
            assertThat(partial.get("missing_shards")).hasToString("[" + missing + "]");
            assertThat(partial.get("documents"))
                    .isEqualTo(far.get("/v1/status").at("/shards/" + (1 - missing) + "/documents"));
            assertThat(near.get("/v1/status?partial=true").get("shards")).hasSize(1);
            assertThat(near.call("GET", "/v1/export").problem(503)).contains(address);

            String more = String.join(
                    "\n",
                    IntStream.range(20, 40)
                            .mapToObj(UnreachableInstanceTest::document)
                            .toList());
            Response unconfirmed = near.call("POST", "/v1/documents?wait=true", more);
            assertThat(unconfirmed.problem(504)).contains("safe in Kafka");
            assertThat(unconfirmed.json().get("accepted").asInt()).isEqualTo(20);
        } finally {
            deaf.stop(0);
        }
    }

    private static String document(int id) {
        return "{\"id\":\"d" + id + "\",\"text\":\"word\"}";
    }
}
