package dev.cooccur.server.api;

import static dev.cooccur.server.TestClient.escape;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The parameters and the answer of {@code /v1/stories}. The mining module tests what is a story. */
class StoriesRouteTest {
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    private static TestServer server;

    @BeforeAll
    static void send() {
        server = TestServer.empty();
        List<String> documents = new ArrayList<>();
        for (int i = 0; i < 1_440; i++) {
            documents.add(document(i * 10, "word" + i % 97 + " other" + i % 89));
        }
        for (int i = 0; i < 30; i++) {
            documents.add(document(5 * 1_440 + i, "Checkout fails"));
            documents.add(
                    document(8 * 1_440 + i / 2, i % 2 == 0 ? "Map frozen" : "Claim your free prize at this address"));
        }
        server.send(documents);
    }

    @Test
    void aStoryHasATitleAndAQueryThatFindsItsDocuments() throws InterruptedException {
        JsonNode answer = stories("limit=1");
        JsonNode story = answer.at("/stories/0");

        assertThat(List.of(answer.get("total").asInt(), answer.get("stories").size()))
                .containsExactly(2, 1);
        assertThat(story.get("title").asText()).isEqualTo("Checkout fails");
        assertThat(story.get("state").asText()).isEqualTo("ended");
        assertThat(story.get("first").asText()).isEqualTo("2024-03-06T00:00:00Z");
        assertThat(story.get("detected").asText()).isEqualTo("2024-03-06T00:06:00.001Z");
        assertThat(story.get("last").asText()).isEqualTo("2024-03-06T00:29:00Z");
        assertThat(story.get("documents").asInt()).isEqualTo(30);
        assertThat(server.get("/v1/documents?q=" + escape(story.get("q").asText()))
                        .get("hits")
                        .asInt())
                .isEqualTo(30);
        assertThat(story.at("/evidence/0/id")).isEqualTo(story.at("/examples/0"));
    }

    @Test
    void aRangeShowsAStoryAsItStoodThen() throws InterruptedException {
        JsonNode story = stories("to=2024-03-06T00:10:00Z").at("/stories/0");

        assertThat(story.get("documents").asInt()).isEqualTo(10);
        assertThat(story.get("state").asText()).isEqualTo("ongoing");
        assertThat(stories("from=2024-03-07").findValuesAsText("title")).containsExactly("Map frozen");
    }

    @Test
    void copiesExcludeAndMutingChangeTheList() throws InterruptedException {
        assertThat(stories("copies=true").get("total").asInt()).isEqualTo(3);
        assertThat(stories("exclude=Checkout&exclude=fails").findValuesAsText("title"))
                .containsExactly("Map frozen");

        server.call("PUT", "/v1/muted/fails");
        JsonNode muted = stories("limit=1");
        server.call("DELETE", "/v1/muted/fails");

        assertThat(muted.at("/stories/0/terms")).extracting(JsonNode::asText).containsExactly("checkout");
    }

    @Test
    void badParametersAreRefused() {
        assertThat(server.call("GET", "/v1/stories?sensitivity=max").problem(400))
                .contains("low, normal, high", "max");
        assertThat(server.call("GET", "/v1/stories?limit=10001").problem(400)).contains("10001");
        assertThat(server.call("GET", "/v1/stories?q=" + escape("(map")).problem(400))
                .isNotEmpty();
    }

    private static JsonNode stories(String parameters) throws InterruptedException {
        Response response = server.call("GET", "/v1/stories?" + parameters);
        while (response.status() == 503 && response.json().has("progress")) {
            Thread.sleep(100);
            response = server.call("GET", "/v1/stories?" + parameters);
        }
        return response.ok();
    }

    private static String document(int minute, String text) {
        return "{\"time\":\"" + START.plusSeconds(60L * minute) + "\",\"text\":\"" + text + "\"}";
    }
}
