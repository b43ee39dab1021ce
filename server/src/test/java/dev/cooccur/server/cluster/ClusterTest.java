package dev.cooccur.server.cluster;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.mining.Extent;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two instances on a real broker, with a token between them. */
class ClusterTest {
    private static final long SEED = 20_260_314;
    private static final String TOKEN = "example-token";
    private static final Duration SETTLING = Duration.ofMinutes(2);

    private static final List<Set<String>> documents = new ArrayList<>();
    private static TestServer first;
    private static TestServer second;

    @BeforeAll
    static void start() {
        first = join(TOKEN);
        second = join(TOKEN);
        awaitInstances(2);
        Random random = new Random(SEED);
        List<String> lines = new ArrayList<>();
        for (int id = 0; id < 2_000; id++) {
            Set<String> terms = IntStream.range(0, 6)
                    .mapToObj(i -> "t" + (int) Math.pow(300, random.nextDouble()))
                    .collect(toSet());
            documents.add(terms);
            lines.add("{\"id\":\"d%d\",\"time\":\"2020-01-01\",\"terms\":[\"%s\"]}"
                    .formatted(id, String.join("\",\"", terms)));
        }
        first.send(lines.subList(0, 1_500));
        second.call("POST", "/v1/rebuild?wait=true").ok();
        second.send(lines.subList(1_500, 2_000));
    }

    @AfterAll
    static void stop() {
        second.close();
        first.close();
    }

    @Test
    void eitherInstanceAnswersAsBruteForceDoes() {
        for (TestServer server : List.of(first, second)) {
            for (String term : List.of("t1", "t7", "t60", "t299", "unseen")) {
                for (int k : new int[] {1, 10, 1_000}) {
                    assertThat(server.top("q=" + term + "&k=" + k + "&window=1h&to=latest"))
                            .as("seed %d, %s, k=%d", SEED, term, k)
                            .isEqualTo(bruteForce(term, k));
                }
            }
            assertThat(server.get("/v1/status").get("documents").asInt()).isEqualTo(documents.size());
            assertThat(server.call("GET", "/v1/export").body().lines())
                    .hasSize(documents.size())
                    .doesNotHaveDuplicates();
        }
        assertThat(first.get("/v1/top?q=t2&by=llr")).isEqualTo(second.get("/v1/top?q=t2&by=llr"));
    }

    @Test
    void aChangeThroughOneInstanceIsSeenAtOnceThroughTheOther() {
        for (int i = 0; i < 8; i++) {
            first.send("{\"id\":\"new" + i + "\",\"text\":\"fresh\"}");
            assertThat(second.get("/v1/documents/new" + i).get("text").asText()).isEqualTo("fresh");
            second.call("DELETE", "/v1/documents/new" + i + "?wait=true").ok();
            assertThat(first.call("GET", "/v1/documents/new" + i).status()).isEqualTo(404);
        }
    }

    @Test
    void everyRoundOfAQueryReadsTheSnapshotsOfItsFirst() {
        List<String> ids = IntStream.range(0, 16).mapToObj(i -> "late" + i).toList();
        List<OptionalLong> newest = first.server()
                .cluster()
                .query(Deadline.NONE, false, instances -> {
                    OptionalLong before = Extent.newestTime(instances);
                    second.send(ids.stream()
                            .map(id -> "{\"id\":\"" + id + "\",\"text\":\"late\"}")
                            .toList());
                    return List.of(before, Extent.newestTime(instances));
                })
                .answer();
        ids.forEach(
                id -> first.call("DELETE", "/v1/documents/" + id + "?wait=true").ok());
        assertThat(newest).containsOnly(OptionalLong.of(1_577_836_800_000L));
    }

    @Test
    void finishedQueriesDoNotPileUpLeases() {
        for (int i = 0; i < 20; i++) {
            first.top("k=1");
        }
        assertThat(second.server().cluster().leases()).isBetween(1L, 5L);
    }

    @Test
    void aQueryOutOfTimeStops() {
        Cluster cluster = first.server().cluster();
        assertThatThrownBy(() -> cluster.query(Deadline.after(Duration.ZERO), false, Extent::newestTime))
                .isInstanceOf(QueryTimeoutException.class);
    }

    @Test
    void callsBetweenInstancesNeedTheToken() {
        assertThat(new TestClient(first.url(), null)
                        .call("POST", "/internal/v1/pair/export", "{\"numbers\":[0]}")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void aCallThatThisVersionLacksIsNamed() {
        assertThat(first.call("POST", "/internal/v1/pair/novelty", "{}").problem(422))
                .contains("versions", "novelty");
        assertThat(first.call("POST", "/internal/v1/pair/rounds/NoStep", "{}").problem(422))
                .contains("NoStep");
    }

    @Test
    void whileShardsMoveAnAnswerIsExactOrRefused() {
        AtomicInteger exactAnswers = new AtomicInteger();
        CompletableFuture<Void> comingAndGoing = CompletableFuture.runAsync(() -> {
            TestServer third = join(TOKEN);
            try (third) {
                awaitInstances(3);
                awaitMore(exactAnswers);
            }
            awaitInstances(2);
            awaitMore(exactAnswers);
        });
        List<String> expected = bruteForce("t1", 20);
        await().atMost(SETTLING.multipliedBy(2))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    Response response = second.call("GET", "/v1/top?q=t1&k=20");
                    if (response.status() != 200) {
                        assertThat(response.problem(503)).isNotEmpty();
                    } else if (response.json().get("lag").asInt() == 0) {
                        assertThat(terms(response.json())).isEqualTo(expected);
                        exactAnswers.incrementAndGet();
                    }
                    assertThat(first.call("GET", "/metrics").status()).isEqualTo(200);
                    return comingAndGoing.isDone();
                });
        comingAndGoing.join();
    }

    /** Refusing every query would be exact too, so each layout of the shards must also answer. */
    private static void awaitMore(AtomicInteger answers) {
        int before = answers.get();
        await("queries are answered").atMost(SETTLING).until(() -> answers.get() > before + 1);
    }

    private static TestServer join(String token) {
        return TestServer.start("pair", token, settings -> settings.shards(4));
    }

    /** Shards move in several rebalances, so the same owners must be seen from both sides for a while. */
    private static void awaitInstances(int count) {
        await().atMost(SETTLING).during(Duration.ofSeconds(2)).until(() -> {
            List<String> owners = owners(first);
            return Set.copyOf(owners).size() == count && owners.equals(owners(second));
        });
    }

    private static List<String> owners(TestServer server) {
        Response status = server.call("GET", "/v1/status");
        return status.status() == 200 && status.json().get("lag").asInt() == 0
                ? status.json().get("shards").findValuesAsText("instance")
                : List.of();
    }

    private static List<String> terms(JsonNode answer) {
        return answer.get("terms")
                .valueStream()
                .map(term -> term.get("term").asText() + "=" + term.get("count"))
                .toList();
    }

    private static List<String> bruteForce(String query, int k) {
        return documents.stream()
                .filter(terms -> terms.contains(query))
                .flatMap(Set::stream)
                .filter(term -> !term.equals(query))
                .collect(groupingBy(term -> term, counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(k)
                .map(String::valueOf)
                .toList();
    }
}
