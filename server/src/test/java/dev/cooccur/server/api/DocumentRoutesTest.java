package dev.cooccur.server.api;

import static dev.cooccur.server.TestClient.escape;
import static dev.cooccur.server.TestClient.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import dev.cooccur.server.http.Parameter;
import java.util.List;
import org.junit.jupiter.api.Test;

class DocumentRoutesTest {
    private static final String FULL = """
            {"id":"c-1","time":"1987-03-14T09:26:53.120Z","text":"Café light\\non","terms":["Air Bag"],\
            "fields":{"make":"Volvo","tag":["a","b"]}}""";

    private final TestServer server = TestServer.empty();

    @Test
    void aDocumentComesBackAsSentUntilReplacedOrDeleted() {
        server.send(FULL);
        assertThat(server.get("/v1/documents/c-1")).isEqualTo(parse(FULL));

        server.send("{\"id\":\"c-1\",\"text\":\"horn\"}");
        assertThat(server.top("")).containsExactly("horn=1");

        server.call("DELETE", "/v1/documents/c-1?wait=true").ok();
        assertThat(server.call("GET", "/v1/documents/c-1").problem(404)).contains("c-1");
        assertThat(server.top("")).isEmpty();
    }

    @Test
    void anIdMayHoldAnyCharacter() {
        List<String> ids = List.of(
                "a/b",
                "/",
                "a//b/",
                "../../up",
                ".",
                "..",
                "50%",
                "%2F",
                "a+b c",
                " x ",
                "a;b=c",
                "?#&",
                "a\\b",
                "北京😀",
                "https://example.org/a?b=1");
        server.send(ids.stream()
                .map(id -> "{\"id\":" + new TextNode(id) + ",\"text\":\"word\"}")
                .toList());
        for (String id : ids) {
            String path = "/v1/documents/" + escape(id).replace(".", "%2E");
            assertThat(server.get(path).get("id").asText()).isEqualTo(id);
            server.call("DELETE", path + "?wait=true").ok();
        }
        assertThat(server.top("")).isEmpty();
    }

    @Test
    void badLinesAreNamedAndTheOthersKept() {
        Response response = server.call("POST", "/v1/documents?wait=true", """
                {"text":"axle"}
                {"text": oops
                {"text":"pedal","time":"2999-01-01T00:00:00Z"}
                {"text":"wheel"}
                """);
        assertThat(response.status()).isEqualTo(207);
        assertThat(response.json().get("accepted").asInt()).isEqualTo(2);
        assertThat(response.json().get("errors").findValuesAsText("line")).containsExactly("2", "3");
        assertThat(server.top("")).containsExactly("axle=1", "wheel=1");
    }

    @Test
    void aBodyWithNoGoodDocumentIsAProblemThatStillListsItsErrors() {
        Response response = server.call("POST", "/v1/documents", "{\"text\":\"a\",\"time\":\"soon\"}");
        assertThat(response.problem(400)).contains("line 1", "soon");
        assertThat(response.json().get("rejected").asInt()).isEqualTo(1);
        assertThat(server.call("POST", "/v1/documents", "").problem(400)).contains("the input is empty");
        assertThat(server.call("POST", "/v1/documents", "[]").problem(400)).contains("no documents");
    }

    @Test
    void aTableIsReadUnderTheContentTypeThatCurlInvents() {
        String[] form = {"Content-Type", "application/x-www-form-urlencoded"};
        JsonNode receipt = server.call(
                        "POST", "/v1/documents?wait=true&text=what&field=make", "what,make\nbrake,Volvo\n", form)
                .ok();
        assertThat(receipt.at("/understood/text/0").asText()).isEqualTo("what");
        assertThat(server.top("q=brake&field=make")).containsExactly("make:volvo=1");
    }

    @Test
    void aMultipartFormIsRefused() {
        String form = "--x\r\nContent-Disposition: form-data; name=\"file\"\r\n\r\ntext\nhorn\r\n--x--\r\n";
        Response response =
                server.call("POST", "/v1/documents", form, "Content-Type", "multipart/form-data; boundary=x");
        assertThat(response.problem(415)).contains("--data-binary");
    }

    @Test
    void everyOptionOfTheReaderIsAParameter() {
        assertThat(UploadRoute.READING.stream().map(Parameter::name))
                .containsExactlyInAnyOrderElementsOf(ReadOptions.PARAMETERS);
        assertThat(server.call("POST", "/v1/documents?zone=Mars", "{}").problem(400))
                .contains("zone", "Mars");
    }

    @Test
    void anExportHoldsSealedAndOpenDocumentsButNoDeletedOnes() {
        String later = "{\"id\":\"later\",\"time\":\"2020-01-01T00:00:00Z\",\"terms\":[\"x\"]}";
        server.send(FULL, "{\"id\":\"gone\",\"text\":\"horn\"}");
        server.call("POST", "/v1/rebuild?wait=true").ok();
        server.send(later);
        server.call("DELETE", "/v1/documents/gone?wait=true").ok();

        assertThat(server.call("GET", "/v1/export").body().lines().map(TestServer::parse))
                .containsExactlyInAnyOrder(parse(FULL), parse(later));
    }
}
