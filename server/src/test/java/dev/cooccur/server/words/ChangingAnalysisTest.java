package dev.cooccur.server.words;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import dev.cooccur.topology.SetupException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A change of analysis on two instances and a real broker. */
class ChangingAnalysisTest {
    private static final List<String> WORDS =
            List.of("app", "crash", "crashes", "crashing", "down", "won't", "start", "wlan", "wifi", "E-207", "the");
    private static final AnalysisOptions VERSION_ONE = AnalysisOptions.of(AnalysisSettings.DEFAULT);
    private static final AnalysisSettings CHANGED = new AnalysisOptions(
                    2, null, null, true, null, null, List.of(List.of("wifi", "wlan")))
            .applyTo(AnalysisSettings.DEFAULT);

    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private final Random random = new Random(1);
    private final List<String> texts = new ArrayList<>();

    @Test
    void reachesEveryInstanceAndOutlivesThem() {
        try (TestServer first = join(VERSION_ONE);
                TestServer second = join(AnalysisOptions.NONE)) {
            await().atMost(TIMEOUT)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(first.get("/v1/status").findValuesAsText("instance").stream()
                                    .distinct())
                            .hasSize(2));
            send(first, 3_000);
            second.call("POST", "/v1/rebuild?wait=true").ok();
            send(second, 500);
            assertThat(counts(second.call("GET", "/v1/top?k=100"))).isEqualTo(expected(AnalysisSettings.DEFAULT));

            first.call("PUT", "/v1/analysis", "{\"version\":2,\"stem\":true,\"synonyms\":[\"wifi, wlan\"]}")
                    .ok();
            Response during;
            do {
                during = second.call("GET", "/v1/top?k=100");
                if (during.status() == 503) {
                    assertThat(during.problem(503)).containsAnyOf("anew", "being changed");
                }
            } while (during.status() == 503);
            assertThat(counts(during)).isEqualTo(expected(CHANGED));

            second.call("PUT", "/v1/analysis", "{\"stem\":false}").ok();
            send(first, 200);
            assertThat(first.call("PUT", "/v1/analysis?wait=true", "{\"stem\":true}")
                            .ok()
                            .get("progress")
                            .isNull())
                    .isTrue();
            assertThat(counts(second.call("GET", "/v1/top?k=100"))).isEqualTo(expected(CHANGED));

            refusesWhileInstancesDisagree(first, second);

            first.call("PUT", "/v1/muted/crashes").ok();
            assertThat(counts(second.call("GET", "/v1/top?k=100"))).doesNotContainKey("crash");
        }

        assertThatThrownBy(() -> join(new AnalysisOptions(null, "es", null, null, null, null, null)))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("is analysed with --analysis 2 --language en", "cooccur analysis");
        // With a new folder, and the options that the index was created with.
        try (TestServer restored = join(VERSION_ONE)) {
            Map<String, Long> expected = expected(CHANGED);
            expected.remove("crash");
            await().atMost(TIMEOUT)
                    .untilAsserted(() -> assertThat(counts(restored.call("GET", "/v1/top?k=100")))
                            .isEqualTo(expected));
        }
    }

    /** As when one instance has read a change from Kafka and another has not. */
    private static void refusesWhileInstancesDisagree(TestServer first, TestServer second) {
        IndexContext ahead = second.pipeline().context();
        long generation = ahead.analysis().generation();
        ahead.useAnalysis(generation + 1, new TextAnalyzer(AnalysisSettings.LATEST));
        await().atMost(TIMEOUT)
                .until(() -> second.pipeline().localShards().stream()
                        .allMatch(shard -> shard.snapshot().stats(0).staleDocuments() == 0));
        assertThat(first.call("GET", "/v1/top").problem(503)).contains("analysis is being changed");
        ahead.useAnalysis(generation, new TextAnalyzer(CHANGED));
        first.call("PUT", "/v1/analysis?wait=true", "{}").ok();
    }

    private static TestServer join(AnalysisOptions options) {
        return TestServer.start("changing", null, settings -> settings.shards(2).analysis(options));
    }

    private void send(TestServer server, int documents) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < documents; i++) {
            String text = random.ints(4, 0, WORDS.size()).mapToObj(WORDS::get).collect(joining(" "));
            texts.add(text);
            lines.add("{\"text\":\"" + text + "\"}");
        }
        server.send(lines);
    }

    private Map<String, Long> expected(AnalysisSettings settings) {
        TextAnalyzer analyzer = new TextAnalyzer(settings);
        return texts.stream()
                .flatMap(text -> analyzer.terms(text).stream())
                .collect(groupingBy(Function.identity(), TreeMap::new, counting()));
    }

    private static Map<String, Long> counts(Response top) {
        Map<String, Long> counts = new TreeMap<>();
        top.ok()
                .get("terms")
                .forEach(term ->
                        counts.put(term.get("term").asText(), term.get("count").asLong()));
        return counts;
    }
}
