package dev.cooccur.server.words;

import static dev.cooccur.server.TestClient.escape;
import static dev.cooccur.server.TestClient.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.server.TestServer;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordRoutesTest {
    private static TestServer server;

    @BeforeAll
    static void load() {
        server = TestServer.empty();
        server.send(
                "{\"text\":\"app crash, won't start\",\"fields\":{\"rating\":1,\"os\":\"a/b\"}}",
                "{\"text\":\"app crashes, didn't start\",\"fields\":{\"rating\":2}}",
                "{\"text\":\"app crashes and is crashing\",\"fields\":{\"rating\":10}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            /v1/top?q=the+app                      ¦ "the" is a stop word
            /v1/documents?q=result:denied          ¦ No document has the field "result"
            /v1/trend?q=os:%3E3                    ¦ No value of the field "os" is a number
            /v1/top?field=Colour                   ¦ No document has the field "colour"
            /v1/compare?q=app&against_q=of+crashes ¦ "of" is a stop word
            /v1/top?q=rating:%3C3+os:none&to=2001-01-01 ¦
            """)
    void anAnswerWarnsOfWhatItsQueryLost(String path, String warning) {
        JsonNode answer = server.get(path);
        if (warning == null) {
            assertThat(answer.has("warnings")).isFalse();
        } else {
            assertThat(answer.get("warnings").valueStream().map(JsonNode::asText))
                    .singleElement()
                    .asString()
                    .startsWith(warning);
        }
    }

    @Test
    void mutedAndExcludedTermsLeaveRankingsButStillFindDocuments() {
        server.call("PUT", "/v1/muted/App").ok();
        server.call("PUT", "/v1/muted/" + escape("os:a/b")).ok();
        try {
            assertThat(server.get("/v1/muted").get("terms")).isEqualTo(parse("[\"app\",\"os:a/b\"]"));
            assertThat(server.top("k=2")).containsExactly("crashes=2", "not=2");
            assertThat(server.top("k=2&exclude=crashes&exclude=not")).containsExactly("not start=2", "start=2");
            assertThat(server.top("only=phrases")).containsExactly("not start=2");
            assertThat(server.top("field=os")).isEmpty();
            assertThat(server.get("/v1/documents?q=app").get("hits").asInt()).isEqualTo(3);
            for (String path : List.of("/v1/network?q=start", "/v1/compare?q=*&against_q=absent&min_count=1")) {
                assertThat(server.get(path).findValuesAsText("term")).as(path).doesNotContain("app");
            }
        } finally {
            server.call("DELETE", "/v1/muted/app").ok();
            server.call("DELETE", "/v1/muted/" + escape("os:a/b")).ok();
        }
        assertThat(server.top("k=1")).containsExactly("app=3");
        assertThat(server.call("DELETE", "/v1/muted/app").problem(404)).contains("app");
    }

    @Test
    void suggestsTheOtherFormsOfAWord() {
        assertThat(server.get("/v1/suggest?prefix=crashing").get("forms"))
                .isEqualTo(parse("[{\"term\":\"crashes\",\"frequency\":2},{\"term\":\"crash\",\"frequency\":1}]"));
    }

    @Test
    void marksTheQueryAndTheTermsInEachText() {
        String body = "{\"q\":\"app\",\"terms\":[\"not start\"],\"texts\":[\"😀 App can't start\",null]}";
        assertThat(server.call("POST", "/v1/marks", body).ok().get("marks"))
                .isEqualTo(parse("[[{\"start\":3,\"end\":6},{\"start\":7,\"end\":18}],[]]"));
        String tooLong = "{\"texts\":[\"" + "x".repeat(500_001) + "\"]}";
        assertThat(server.call("POST", "/v1/marks", tooLong).problem(400)).contains("limit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            {"version":3}                       ¦ version must be 1 or 2, not 3
            {"language":["en","xx"]}            ¦ unknown language 'xx'
            {"language":"de","phrases":"nouns"} ¦ phrases nouns is not available for language de
            {"stop_words":[null]}               ¦ 'stop_words' in the body must hold strings
            {"synonyms":["lonely"]}             ¦ not 'lonely'
            {"stemming":true}                   ¦ unknown key 'stemming'
            """)
    void aBadChangeIsRefusedAndChangesNothing(String body, String detail) {
        JsonNode before = server.get("/v1/analysis");
        assertThat(server.call("PUT", "/v1/analysis", body).problem(400)).contains(detail);
        assertThat(server.get("/v1/analysis")).isEqualTo(before);
    }
}
