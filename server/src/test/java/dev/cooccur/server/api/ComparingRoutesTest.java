package dev.cooccur.server.api;

import static dev.cooccur.server.TestClient.parse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.server.TestClient.Response;
import dev.cooccur.server.TestServer;
import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** The defaults, formats and refusals of compare, network and paging. The mining module tests their counts. */
class ComparingRoutesTest {
    private static TestServer server;

    @BeforeAll
    static void send() {
        server = TestServer.empty();
        server.send("""
                {"id":"1","time":"2024-03-01","text":"brake noise"}
                {"id":"2","time":"2024-03-02","text":"brake noise"}
                {"id":"3","time":"2024-03-02","text":"horn noise"}
                {"id":"4","time":"2024-03-03","text":"brake fade","terms":["<a&b>\\uffff"]}
                {"id":"5","time":"2024-03-04","text":"brake fade"}""".lines().toList());
    }

    @ParameterizedTest
    @CsvSource({
        "q=brake&from=2024-03-03&to=2024-03-05,                    2, 2, 2024-03-01T00:00:00Z, 2024-03-03T00:00:00Z",
        "q=brake&from=2024-03-03,                                  2, 1, 2024-03-01T23:59:59.999Z, 2024-03-03T00:00:00Z",
        "q=brake&against_q=horn,                                   4, 1, null, null",
        "q=brake&against_q=*&from=2024-03-02,                      3, 4, 2024-03-02T00:00:00Z, null",
        "q=brake&from=2024-03-03&against_to=2024-03-02,            2, 1, null, 2024-03-02T00:00:00Z",
        "from=2024-03-03&against_q=noise&against_from=2024-03-02,  2, 2, 2024-03-02T00:00:00Z, null"
    })
    void whatIsNotSaidOfTheOtherSelectionComesFromTheFirst(
            String parameters, int hits, int againstHits, String againstFrom, String againstTo) {
        JsonNode answer = server.get("/v1/compare?min_count=2&" + parameters);

        assertThat(answer.get("hits").asInt()).isEqualTo(hits);
        assertThat(answer.get("against_hits").asInt()).isEqualTo(againstHits);
        assertThat(answer.get("against_from").asText()).isEqualTo(againstFrom);
        assertThat(answer.get("against_to").asText()).isEqualTo(againstTo);
        assertThat(answer.get("terms").findValuesAsText("term")).contains("fade");
    }

    @Test
    void aNetworkIsJsonOrGraphMl() throws Exception {
        JsonNode network = server.get("/v1/network?q=brake&max_links=1");
        assertThat(network.get("nodes").findValuesAsText("term")).containsExactly("fade", "noise", "<a&b>\uffff");
        assertThat(network.get("nodes").findValuesAsText("group")).containsExactly("0", "1", "0");
        assertThat(network.get("links"))
                .isEqualTo(parse("[{\"a\":\"<a&b>\\uffff\",\"b\":\"fade\",\"count\":1,\"jaccard\":0.5}]"));

        Response file = server.call("GET", "/v1/network?q=brake&format=graphml");
        assertThat(file.header("Content-Type")).startsWith("application/graphml+xml");
        Document graph = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(file.body())));
        XPath path = XPathFactory.newDefaultInstance().newXPath();
        assertThat(path.evaluate("//node[@id=//edge/@source]/data[@key='label']", graph))
                .isEqualTo("<a&b>\ufffd");
        assertThat(path.evaluate("//node[@id=//edge/@target]/data[@key='count']", graph))
                .isEqualTo("2");
        assertThat(path.evaluate("//edge/data[@key='weight']", graph)).isEqualTo("0.5");
        assertThat(path.evaluate("count(//data[not(@key=//key/@id)])", graph)).isEqualTo("0");
    }

    @Test
    void pairsCountAmongTheHits() {
        JsonNode answer = server.get("/v1/pairs?term=brake&term=noise&q=-horn");

        assertThat(answer.get("hits").asInt()).isEqualTo(4);
        assertThat(answer.get("frequencies")).isEqualTo(parse("{\"brake\":4,\"noise\":2}"));
    }

    @Test
    void thePageAfterTheLastIsNotOffered() {
        JsonNode first = server.get("/v1/documents?q=brake&sort=oldest&limit=2");
        JsonNode second = server.get("/v1/documents?q=brake&sort=oldest&limit=2&after="
                + first.get("next").asText());

        assertThat(first.get("results").findValuesAsText("id")).containsExactly("1", "2");
        assertThat(second.get("results").findValuesAsText("id")).containsExactly("4", "5");
        assertThat(second.has("next")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "compare?q=brake,                                       nothing to compare with",
        "compare?against_from=2024-03-02&against_to=2024-03-01, is after against_to",
        "compare?against_q=the,                                 stop word",
        "network?k=501,                                         from 1 to 500",
        "network?by=llr,                                        needs a q",
        "network?format=graphml&partial=true,                   missing shards",
        "documents?after=page2,                                 page2"
    })
    void aRefusalNamesItsCause(String request, String cause) {
        assertThat(server.call("GET", "/v1/" + request).problem(400)).contains(cause);
    }
}
