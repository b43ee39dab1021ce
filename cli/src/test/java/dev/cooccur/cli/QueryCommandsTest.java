package dev.cooccur.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What pairs, itemsets, trend and search ask of a server, and how they show a given answer. */
class QueryCommandsTest {
    private HttpServer server;
    private volatile String answer = "{}";
    private volatile String request;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            request = exchange.getRequestURI()
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(answer.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void pairsPutsTheStrongestFirstAndTheUndefinedLast() {
        answer = """
                {"documents":9,"frequencies":{"x":4,"y":2},"pairs":[{"a":"none","count":0,"ngd":null},
                 {"a":"far","count":3,"ngd":0.9},{"a":"near","count":1,"ngd":0.1}]}""";

        Run run = run("pairs", "x", "9\" y", "--by", "ngd");

        assertThat(request).isEqualTo("/v1/pairs{\"terms\":[\"x\",\"9\\\" y\"]}");
        assertThat(run.out()).containsSubsequence("near", "far", "none");
        assertThat(run.err()).contains("9 documents in the window: x in 4, y in 2.");
        assertThat(run("pairs", "--terms-of", "x y").out()).containsSubsequence("far", "near", "none");
        assertThat(request).isEqualTo("/v1/pairs{\"text\":\"x y\"}");
        assertThat(run("pairs").exit()).isEqualTo(2);
    }

    @Test
    void compareSaysWhatItComparedWith() {
        answer = """
                {"documents":9,"hits":5,"against_hits":1200,"against_from":null,"against_to":"2024-03-01T00:00:00Z",
                 "terms":[{"term":"=x","count":3,"against_count":0,"score":4.5}]}""";

        Run run = run("compare", "z", "--against", "-z", "--against-to", "2024-03-01", "--csv");

        assertThat(request).isEqualTo("/v1/compare?q=z&against_q=-z&against_to=2024-03-01");
        assertThat(run.out().lines()).containsExactly("term,count,against_count,score", "'=x,3,0,4.5");
        assertThat(run("compare").err()).contains("compared with 1,200 documents until 2024-03-01T00:00:00Z.");
    }

    @Test
    void networkShowsGroupsToPeopleAndLinksAsCsvOrGraphMl() {
        answer = """
                {"documents":9,"hits":5,"links":[{"a":"x","b":"z","count":2,"jaccard":0.4}],"nodes":[
                 {"term":"x","count":4,"group":0},{"term":"y","count":3,"group":1},{"term":"z","count":3,"group":0}]}""";

        assertThat(run("network").out().lines()).containsExactly("0: x (4), z (3)", "1: y (3)");
        assertThat(run("network", "--csv").out().lines()).containsExactly("a,b,count,jaccard", "x,z,2,0.4");

        answer = "<graphml>\n</graphml>";
        assertThat(run("network", "q", "--max-links", "3", "--graphml").out().lines())
                .containsExactly("<graphml>", "</graphml>");
        assertThat(request).isEqualTo("/v1/network?q=q&max_links=3&format=graphml");
        assertThat(run("network", "--graphml", "--csv").exit()).isEqualTo(2);
    }

    @Test
    void itemSetsReportsTheTotalAndTheMinimum() {
        answer = """
                {"documents":9,"hits":5,"min_count":2,"total":1200,"itemsets":[{"terms":["x","y"],"count":3}]}""";

        Run run = run("itemsets", "z", "--closed", "--max-size", "3", "--csv");

        assertThat(request).isEqualTo("/v1/itemsets?q=z&max_size=3&closed=true");
        assertThat(run.out().lines()).containsExactly("count,terms", "3,\"x, y\"");
        assertThat(run("itemsets").err()).contains("1,200 sets with a count of at least 2");
    }

    @Test
    void trendDrawsBarsForPeopleOnly() {
        answer = """
                {"step":"1d","buckets":[{"from":"A","to":"B","documents":900,"hits":800},
                 {"from":"B","to":"C","documents":9,"hits":1},{"from":"C","to":"D","documents":0,"hits":0}]}""";

        assertThat(run("trend", "x", "--step", "1d")
                        .out()
                        .lines()
                        .map(line -> line.replaceAll("[^▇]", "").length()))
                .containsExactly(0, 40, 1, 0);
        assertThat(request).isEqualTo("/v1/trend?q=x&step=1d");
        assertThat(run("trend", "--csv").out().lines()).startsWith("from,to,documents,hits", "A,B,900,800");
    }

    @Test
    void searchShowsTermsAndFieldsWhereThereIsNoText() {
        answer = """
                {"documents":2,"hits":2,"results":[{"id":"1","time":"T","text":"two\\nlines"},
                 {"id":"2","time":"T","terms":["air bag"],"fields":{"make":["Volvo","Saab"],"year":"1999"}}]}""";

        assertThat(run("search").out()).contains("two lines", "air bag, make:Volvo, make:Saab, year:1999");
        assertThat(run("search", "--csv").out().lines())
                .startsWith("id,time,text,terms,fields")
                .endsWith("2,T,,air bag,\"make:Volvo, make:Saab, year:1999\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"search x -hurricane", "top x -brothers", "trend x -war", "emerging -kids"})
    void anExclusionOutsideQuotesIsNotTakenForAnOption(String line) {
        Run run = run(line.split(" "));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(line.substring(line.indexOf('-')), "quote the whole query");
        assertThat(request).isNull();
    }

    @Test
    void shortOptionsAndQuotedExclusionsStillPass() {
        run("search", "x -y", "-k5", "-w7d", "--token", "-secret", "--", "-z");
        assertThat(request).isEqualTo("/v1/documents?window=7d&q=x%20-y%20-z&limit=5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"top", "search", "trend", "itemsets", "pairs"})
    void anEmptyWindowThatEndsNowSuggestsTheLatest(String command) {
        answer = "{\"documents\":0,\"hits\":0}";
        assertThat(run(command, "x", "--window", "7d").err()).contains("try --to latest");
        assertThat(run(command, "x", "--window", "7d", "--to", "latest").err()).doesNotContain("try");
    }

    private Run run(String... arguments) {
        return Run.with(
                Map.of("COOCCUR_URL", "http://127.0.0.1:" + server.getAddress().getPort()), arguments);
    }
}
