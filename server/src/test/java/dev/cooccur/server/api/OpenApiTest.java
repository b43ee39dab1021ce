package dev.cooccur.server.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.server.ApiDescription;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Real answers, held to the schemas and statuses that {@code /openapi.json} gives them. */
class OpenApiTest {
    private static final String RULE = "{\"window\": \"1d\", \"baseline\": \"7d\"}";
    private static final String DOCUMENT = """
            {"id": "x", "time": "2020-01-03T05:00:00Z", "terms": ["air bag"], "fields": {"make": "Kia", "part": ["a", "b"]}}""";

    /** For each parameter that a route may need, a value that gives a full answer. */
    private static final Map<String, String> ARGUMENTS = Map.of(
            "q",
            "q=airbag",
            "term",
            "term=airbag&term=inflator&term=unseen",
            "text",
            "text=airbag",
            "prefix",
            "prefix=a",
            "explain",
            "explain=true",
            "from",
            "from=2020-01-03",
            "to",
            "to=2020-01-04",
            "step",
            "step=1d",
            "min_count",
            "min_count=5");

    private static TestServer server;
    private static ApiDescription api;

    @BeforeAll
    static void fill() {
        server = TestServer.start("described", null, settings -> settings.shards(1));
        api = new ApiDescription(server);
        server.call("PUT", "/v1/rules/x", RULE).ok();
        server.send(IntStream.range(0, 300)
                .mapToObj(i -> "{\"time\": \"2020-01-01\", \"text\": \"w%d v%d\"}".formatted(i % 41, i % 37))
                .toList());
        server.send(IntStream.range(0, 120)
                .mapToObj(i -> "{\"time\": \"2020-01-03T06:00:00Z\", \"text\": \"%s u%d\"}"
                        .formatted(i < 30 ? "airbag inflator" : "other", i))
                .toList());
        server.send(DOCUMENT);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !server.get("/v1/alerts").get("alerts").isEmpty());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** A new route is covered by being described. */
    @Test
    void everyJsonAnswerToAGetFitsItsSchema() {
        List<String> answered = new ArrayList<>();
        api.document().get("paths").forEachEntry((template, operations) -> {
            if (operations.at("/get/responses/2XX/content").has("application/json")) {
                String path = template.replaceAll("\\{\\w+}", "x");
                String query = operations.at("/get/parameters").findValuesAsText("name").stream()
                        .filter(ARGUMENTS::containsKey)
                        .map(ARGUMENTS::get)
                        .collect(joining("&"));
                for (String target : List.of(path, path + "?" + query)) {
                    if (check("GET", template, target, null).status() == 200) {
                        answered.add(template);
                    }
                }
            }
        });
        assertThat(answered)
                .contains(
                        "/v1/top",
                        "/v1/pairs",
                        "/v1/trend",
                        "/v1/itemsets",
                        "/v1/emerging",
                        "/v1/status",
                        "/v1/alerts",
                        "/v1/documents",
                        "/v1/documents/{id}",
                        "/v1/rules/{name}/backtest");
    }

    @Test
    void bodiesAndTheAnswersToThemFit() {
        assertThat(check("POST", "/v1/documents", "/v1/documents", "[" + DOCUMENT + "]")
                        .status())
                .isEqualTo(200);
        assertThat(check(
                                "POST",
                                "/v1/documents",
                                "/v1/documents",
                                "[{\"text\": \"a\", \"time\": \"1999-01-01\"}, {\"time\": \"never\"}]")
                        .status())
                .isEqualTo(207);
        check("POST", "/v1/pairs", "/v1/pairs", "{\"terms\": [\"airbag\", \"unseen\"]}")
                .ok();
        check("PUT", "/v1/rules/{name}", "/v1/rules/y", RULE).ok();
        check("DELETE", "/v1/rules/{name}", "/v1/rules/y", null).ok();
        check("DELETE", "/v1/documents/{id}", "/v1/documents/y", null).ok();
        check("POST", "/v1/rebuild", "/v1/rebuild", null).ok();
    }

    @Test
    void refusalsHaveDescribedStatuses() {
        check("GET", "/v1/top", "/v1/top?k=0", null).problem(400);
        check("GET", "/v1/documents/{id}", "/v1/documents/absent", null).problem(404);
        assertThat(api.document().at("/paths/~1v1~1documents/post/responses").fieldNames())
                .toIterable()
                .contains("413", "429", "503", "507");
    }

    @Test
    void theSchemasRefuseWhatIsWrong() {
        Response top = server.call("GET", "/v1/top");
        for (String[] change : new String[][] {
            {"\"hits\":", "\"hit\":"}, {"\"lag\":", "\"lags\":"}, {"\"term\":\"airbag\"", "\"term\":null"}
        }) {
            Response wrong = new Response(200, top.headers(), top.body().replace(change[0], change[1]));
            assertThat(api.faults("GET", "/v1/top", wrong)).as(change[1]).isNotEmpty();
        }
        assertThat(api.bodyFaults("POST", "/v1/documents", "[{\"terms\": \"one\"}]"))
                .isNotEmpty();
        assertThat(api.document().findValuesAsText("operationId"))
                .doesNotHaveDuplicates()
                .contains("getRulesByName");
    }

    private static Response check(String method, String template, String target, String body) {
        if (body != null) {
            assertThat(api.bodyFaults(method, template, body)).as(body).isEmpty();
        }
        Response response = server.call(method, target, body);
        assertThat(api.faults(method, template, response))
                .as("%s %s: %s", method, target, response.body())
                .isEmpty();
        return response;
    }
}
