package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Times;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Times {@code /v1/compare} and {@code /v1/network}, after checking each answer against brute force. */
final class CompareAndNetwork {
    private static final List<Integer> HITS = List.of(100, 1_000, 10_000);
    private static final List<Integer> DAYS = List.of(7, 30, 365);
    private static final int COMPARED_TERMS = 20;
    private static final int MIN_COUNT = 3;

    private final Corpus corpus;
    private final ServerProcess server;
    private final Map<String, Connection.Call> rows = new LinkedHashMap<>();

    CompareAndNetwork(Corpus corpus, ServerProcess server) {
        this.corpus = corpus;
        this.server = server;
    }

    void run(Duration warmUp, PrintWriter out) throws IOException {
        for (int hits : HITS) {
            List<String> two = corpus.nearest(hits, 2);
            String parameters = "q=" + quoted(two.get(0)) + "&against_q=" + quoted(two.get(1));
            compare("Compare two terms", parameters, holding(two.get(0)), holding(two.get(1)), two);
        }
        long end = corpus.documents.stream()
                .mapToLong(document -> document.time() + 1)
                .max()
                .orElseThrow();
        for (int days : DAYS) {
            long length = Duration.ofDays(days).toMillis();
            String parameters = "window=" + days + "d&to=" + Times.format(end);
            compare(
                    "Compare " + days + " days with those before",
                    parameters,
                    before(end, length),
                    before(end - length, length),
                    List.of());
        }
        for (int hits : HITS) {
            String term = corpus.nearest(hits, 1).get(0);
            network("Network of a term, by llr", "by=llr&q=" + quoted(term), holding(term));
        }
        network("Network of all documents", "by=count", document -> true);

        List<List<Connection.Call>> groups =
                rows.values().stream().map(List::of).toList();
        Timing.warm(server, groups, warmUp);
        double[] millis = Timing.latencies(server, groups);
        MarkdownTable table = new MarkdownTable("Over HTTP", "ms");
        int row = 0;
        for (String name : rows.keySet()) {
            table.row(name, Figures.of(millis[row++]));
        }
        out.println(table);
    }

    private void compare(String name, String parameters, IntPredicate ours, IntPredicate theirs, List<String> named)
            throws IOException {
        Connection.Call call = Connection.Call.get("/v1/compare?k=" + COMPARED_TERMS + "&" + parameters);
        List<List<String>> hits = documents(ours);
        List<List<String>> others = documents(theirs);
        long n = hits.size();
        long m = others.size();
        Map<String, Long> otherCounts = Corpus.tally(others.stream());
        Map<String, Double> scores = new HashMap<>();
        Corpus.tally(hits.stream()).forEach((term, a) -> {
            long b = otherCounts.getOrDefault(term, 0L);
            if (a >= MIN_COUNT && a * m > b * n && !named.contains(term)) {
                scores.put(term, Measure.g2(a, n - a, b, m - b));
            }
        });
        List<String> best = scores.keySet().stream()
                .sorted(Comparator.comparing((String term) -> scores.getOrDefault(term, 0.0))
                        .reversed()
                        .thenComparing(Terms.ORDER))
                .limit(COMPARED_TERMS)
                .toList();
        require(server.call(call).required("terms").findValuesAsText("term").equals(best), call);
        rows.put(name + ", " + MarkdownTable.count(n) + " hits", call);
    }

    private void network(String name, String parameters, IntPredicate selected) throws IOException {
        Connection.Call call = Connection.Call.get("/v1/network?" + parameters);
        List<List<String>> hits = documents(selected);
        JsonNode links = server.call(call).required("links");
        require(!links.isEmpty(), call);
        for (JsonNode link : links) {
            List<String> pair =
                    List.of(link.required("a").asText(), link.required("b").asText());
            long both = hits.stream().filter(terms -> terms.containsAll(pair)).count();
            require(link.required("count").asLong() == both, call);
        }
        rows.put(name + ", " + MarkdownTable.count(hits.size()) + " hits", call);
    }

    private List<List<String>> documents(IntPredicate selected) {
        return IntStream.range(0, corpus.size())
                .filter(selected)
                .mapToObj(corpus::termsOf)
                .toList();
    }

    private IntPredicate holding(String term) {
        return document -> corpus.termsOf(document).contains(term);
    }

    private IntPredicate before(long end, long length) {
        return document -> corpus.documents.get(document).time() < end
                && corpus.documents.get(document).time() >= end - length;
    }

    private static String quoted(String term) {
        return URLEncoder.encode("\"" + term.replace("\\", "\\\\").replace("\"", "\\\"") + '"', UTF_8);
    }

    private static void require(boolean right, Connection.Call call) {
        if (!right) {
            throw new IllegalStateException("Cooccur is wrong for " + call.target());
        }
    }
}
