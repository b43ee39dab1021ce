package dev.cooccur.server.api;

import static dev.cooccur.server.TestClient.escape;
import static dev.cooccur.server.TestClient.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.server.TestServer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shapes and refusals of the query routes beside top. The mining module tests their counts. */
class QueryRoutesTest {
    private static TestServer server;

    @BeforeAll
    static void send() {
        server = TestServer.empty();
        server.send("""
                {"id":"1","time":"2024-03-30T23:30:00Z","text":"Brake noise at night","fields":{"make":"Volvo"}}
                {"id":"2","time":"2024-03-31T21:30:00Z","text":"brake noise, night"}
                {"id":"3","time":"2024-03-31T22:30:00Z","text":"noise: brake"}
                {"id":"4","time":"2024-04-01T08:00:00Z","text":"horn"}""".lines().toList());
    }

    @Test
    void pairsComeFromParametersTermsOrText() {
        JsonNode answer = server.get("/v1/pairs?term=night&term=Brake&term=horn");

        assertThat(answer.get("frequencies")).isEqualTo(parse("{\"brake\":3,\"horn\":1,\"night\":2}"));
        assertThat(answer.at("/pairs/0/pmi").isNull()).isTrue();
        assertThat(answer.at("/pairs/1").fieldNames())
                .toIterable()
                .containsExactly("a", "b", "count", "pmi", "npmi", "jaccard", "ngd", "llr", "chi2");
        assertThat(answer.at("/pairs/1/jaccard").asDouble()).isEqualTo(2.0 / 3);
        assertThat(server.call("POST", "/v1/pairs", "{\"terms\":[\"horn\",\"brake\",\"night\"]}")
                        .ok())
                .isEqualTo(answer);
        assertThat(server.call("POST", "/v1/pairs", "{\"text\":\"The horn, a brake at night\"}")
                        .ok())
                .isEqualTo(answer);
    }

    @Test
    void itemSetsLeaveOutWhatTheQueryNames() {
        assertThat(server.get("/v1/itemsets?q=brake")).isEqualTo(parse("""
                {"documents": 4, "hits": 3, "min_count": 2, "total": 1, "lag": 0,
                 "itemsets": [{"terms": ["night", "noise"], "count": 2}]}"""));
        JsonNode closed = server.get("/v1/itemsets?min_count=1&closed=true&limit=1&explain=true");
        assertThat(closed.get("total").asInt()).isEqualTo(3);
        assertThat(closed.get("itemsets")).hasSize(1);
        assertThat(closed.get("explain").fieldNames()).toIterable().contains("bounded", "skipped");
    }

    @Test
    void aTrendShowsLocalDays() {
        assertThat(server.get("/v1/trend?q=brake&step=1d&zone=Europe/Berlin").get("buckets"))
                .isEqualTo(parse("""
                [{"from": "2024-03-31T00:00:00+01:00", "to": "2024-04-01T00:00:00+02:00", "documents": 2, "hits": 2},
                 {"from": "2024-04-01T00:00:00+02:00", "to": "2024-04-02T00:00:00+02:00", "documents": 2, "hits": 1}]"""));
        assertThat(server.get("/v1/trend?step=1y&zone=+05:30")
                        .at("/buckets/0/from")
                        .asText())
                .isEqualTo("2024-01-01T00:00:00+05:30");
    }

    @Test
    void searchShowsTheDocumentsBehindEachCount() {
        JsonNode found = server.get("/v1/documents?limit=1&q=" + escape("\"brake noise\""));
        assertThat(found.get("hits").asInt()).isEqualTo(2);
        assertThat(found.get("results").findValuesAsText("id")).containsExactly("2");

        assertThat(server.get("/v1/top?q=night").get("terms")).hasSize(2).allSatisfy(term -> {
            String q = escape("night \"" + term.get("term").asText() + "\"");
            assertThat(server.get("/v1/documents?q=" + q).get("hits")).isEqualTo(term.get("count"));
        });
    }

    @Test
    void suggestsWordsAndFields() {
        assertThat(server.get("/v1/suggest?prefix=N").get("terms").findValuesAsText("term"))
                .containsExactly("noise", "night");
        assertThat(server.get("/v1/suggest?prefix=ma").get("terms"))
                .isEqualTo(parse("[{\"term\":\"make:volvo\",\"frequency\":1}]"));
    }

    @Test
    void showsHowATextIsAnalysed() {
        JsonNode expected = parse("""
                {"settings": {"version": 2, "language": "en", "stop_words": [], "stem": false, "phrases": 1,
                              "fold_accents": false, "synonyms": []},
                 "words": [{"word": "the", "stop": true}, {"word": "café", "stop": false}], "terms": ["café"]}""");

        assertThat(server.get("/v1/analyze?text=" + escape("The <b>Caf&eacute;</b>")))
                .isEqualTo(expected);
        assertThat(server.call("POST", "/v1/analyze", "{\"text\":\"the café\"}").ok())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /v1/pairs                          |                          | name the terms
            /v1/pairs                          | {}                       | either 'terms' or 'text'
            /v1/pairs                          | {"terms":[],"text":"x"}  | either 'terms' or 'text'
            /v1/pairs                          | {"terms":["x",null]}     | holds null
            /v1/itemsets?min_size=3&max_size=2 |                          | max_size=2 is below min_size=3
            /v1/trend?zone=Mars/Olympus        |                          | 'Mars/Olympus'
            /v1/trend?step=daily               |                          | 'daily'
            /v1/trend?step=1s                  |                          | more than 10000 buckets
            /v1/trend?q=(brake&from=2100-01-01 |                          | never closed
            /v1/documents?q=the                |                          | only stop words
            /v1/analyze                        |                          | 'text'
            """)
    void refusalsNameTheCause(String path, String body, String cause) {
        assertThat(server.call(body == null ? "GET" : "POST", path, body).problem(400))
                .contains(cause);
    }
}
