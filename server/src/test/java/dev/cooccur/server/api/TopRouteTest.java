package dev.cooccur.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.server.TestServer;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopRouteTest {
    private static TestServer server;

    @BeforeAll
    static void send() {
        server = TestServer.empty();
        server.send(
                "{\"time\":\"1912-04-15T02:20:00Z\",\"text\":\"old\"}",
                "{\"time\":\"2020-01-01T09:59:59.999Z\",\"text\":\"early brake\"}",
                "{\"time\":\"2020-01-01T10:00:00Z\",\"text\":\"brake noise\"}",
                "{\"time\":\"2020-01-01T10:59:59.999Z\",\"text\":\"brake noise fluid\"}",
                "{\"time\":\"2020-01-01T11:00:00Z\",\"text\":\"newest fluid\"}");
    }

    @Test
    void answersWithCountsFrequenciesAndLag() {
        assertThat(server.get("/v1/top?q=brake&k=2")).isEqualTo(TestServer.parse("""
                {"documents": 5, "hits": 3, "lag": 0, "terms": [
                  {"term": "noise", "count": 2, "frequency": 2, "score": 2.0},
                  {"term": "early", "count": 1, "frequency": 1, "score": 1.0}]}"""));
    }

    @Test
    void aScoreNeedsThreeDocumentsUnlessToldOtherwise() {
        assertThat(server.top("q=brake&by=pmi")).isEmpty();
        JsonNode best = server.get("/v1/top?q=brake&by=jaccard&min_count=1").at("/terms/0");
        assertThat(best.get("term").asText()).isEqualTo("noise");
        assertThat(best.get("score").asDouble()).isCloseTo(2.0 / 3, within(1e-12));
    }

    @Test
    void explainsOnRequest() {
        JsonNode explain =
                server.get("/v1/top?q=brake&plan=forward&explain=true").get("explain");
        assertThat(explain.fieldNames()).toIterable().contains("plan", "bounded", "skipped", "matrix_reads");
        assertThat(server.call("GET", "/metrics").body())
                .contains("cooccur_request_seconds_count{method=\"GET\",plan=\"forward\",route=\"/v1/top\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            window=1h&to=2020-01-01T11:00:00Z              | brake=2 noise=2 fluid=1
            window=1h&to=2020-01-01T12:00:00+01:00         | brake=2 noise=2 fluid=1
            window=1h&to=latest                            | fluid=2 brake=1 newest=1 noise=1
            from=2020-01-01T11:00:00Z                      | fluid=1 newest=1
            from=2020-01-01&to=2020-01-01T10:00:00Z        | brake=1 early=1
            to=1970-01-01                                  | old=1
            window=1h                                      |
            from=2020-01-01T10:00:00Z&to=1577872800000     |
            """)
    void aWindowHoldsItsStartButNotItsEnd(String window, String terms) {
        assertThat(server.top(window)).isEqualTo(terms == null ? List.of() : List.of(terms.split(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            widnow=1h                     | unknown parameter 'widnow'
            window=soon                   | soon
            k=-3                          | from 1 to 10000, not '-3'
            k=99999999999999999999        | 99999999999999999999
            k=1&k=2                       | one value
            by=magic                      | one of count, pmi
            by=pmi                        | q
            explain=maybe                 | maybe
            to=tomorrow                   | tomorrow
            from=2020-01-01&window=1d     | not both
            from=2021-01-01&to=2020-01-01 | is after
            q=the                         | stop word
            """)
    void aBadParameterIsNamed(String query, String cause) {
        assertThat(server.call("GET", "/v1/top?" + query).problem(400)).contains(cause);
    }
}
