package dev.cooccur.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.input.FormerIds;
import dev.cooccur.server.TestServer;
import org.junit.jupiter.api.Test;

class UploadRouteTest {
    private static final String TABLE =
            "date,text,status\n" + "2024-03-25,horn,open\n".repeat(30) + "2024-03-25,,open\nsoon,axle,open\n";

    private final TestServer server = TestServer.empty();

    @Test
    void aDryRunShowsWhatAnUploadWouldStoreAndStoresNothing() {
        var response = server.call("POST", "/v1/documents?dry_run=true&derive_ids=true&wait=true", TABLE);
        JsonNode preview = response.json();
        assertThat(response.status()).isEqualTo(207);
        assertThat(preview.get("accepted").asInt()).isEqualTo(30);
        assertThat(preview.get("skipped").asInt()).isEqualTo(1);
        assertThat(preview.get("documents")).hasSize(20);
        assertThat(preview.at("/understood/columns").findValuesAsText("role")).containsExactly("time", "text", "field");
        server.send("{\"text\":\"later\"}");
        assertThat(server.top("")).containsExactly("later=1");

        JsonNode receipt = server.call("POST", "/v1/documents?derive_ids=true&wait=true", TABLE)
                .json();
        assertThat(receipt.has("documents")).isFalse();
        JsonNode first = preview.at("/documents/0");
        assertThat(server.get("/v1/documents/" + first.get("id").asText())).isEqualTo(first);
    }

    @Test
    void onlyDerivedIdsMakeASecondUploadAddNothing() {
        server.call("POST", "/v1/documents?derive_ids=true&wait=true", TABLE);
        server.call("POST", "/v1/documents?derive_ids=true&wait=true", TABLE);
        assertThat(server.top("")).containsExactly("horn=30");
        server.call("POST", "/v1/documents?wait=true", TABLE);
        assertThat(server.top("")).containsExactly("horn=60");
    }

    @Test
    void aRefusalGivesTheOptionAndTheColumnsToChooseFrom() {
        var response = server.call("POST", "/v1/documents?dry_run=true", "who,said\nSaab,loud\n");
        assertThat(response.problem(400)).contains("text=COLUMN");
        assertThat(response.json().get("option").asText()).isEqualTo("text");
        assertThat(response.json().at("/columns/1/examples/0").asText()).isEqualTo("loud");
        assertThat(server.call("POST", "/v1/documents?format=pdf", "a").problem(400))
                .contains("pdf", "parquet");
    }

    @Test
    void aFormerIdThatAnotherTextHasTakenIsNotDeleted() {
        server.send(
                "{\"id\":\"1\",\"text\":\"horn\"}",
                "{\"id\":\"2\",\"text\":\"axle\"}",
                "{\"id\":\"3\",\"text\":\"seat\"}");
        String ids = "{'ids':[{'id':'1','text':'horn'},{'id':'2','text':'horn'},{'id':'3'},{'id':'4'}]}";
        JsonNode answer =
                server.call("POST", FormerIds.PATH, ids.replace('\'', '"')).ok();
        assertThat(answer.get("deleted").asInt()).isEqualTo(2);
        assertThat(server.call("POST", FormerIds.PATH, "{\"ids\":[{}]}").problem(400))
                .contains("'id'");
        await().untilAsserted(() -> assertThat(server.top("")).containsExactly("axle=1"));
    }
}
