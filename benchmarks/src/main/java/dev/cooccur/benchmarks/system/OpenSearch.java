package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Document;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * OpenSearch, set up as well as we know how for this job. It does not refresh while it loads, and is merged to one
 * segment a shard before it is queried. Its request cache is off, since Cooccur keeps no answers either.
 */
final class OpenSearch implements Contestant {
    /** Where its terms come from. */
    enum Analysis {
        /**
         * It is sent each document's terms and only stores the text. Its counts can then be checked against ours. Without
         * {@code use_similarity}, it runs a search for the frequency of each term that it scores.
         */
        READY_MADE("""
            "terms": {"type": "keyword", "eager_global_ordinals": true, "use_similarity": true}"""),
        /** It is sent what Cooccur is sent, and splits the text itself. It indexes no positions, as Cooccur does not. */
        ITS_OWN("""
            "text": {"type": "text", "analyzer": "words", "index_options": "docs", "norms": false,
                     "fielddata": true, "eager_global_ordinals": true}""");

        private final String mapping;

        Analysis(String mapping) {
            this.mapping = mapping;
        }
    }

    /** What its distribution's start script and jvm.options choose, and the huge pages that ours asks for. */
    private static final List<String> JVM_OPTIONS = List.of(
            "-XX:+UseG1GC",
            "-XX:G1ReservePercent=25",
            "-XX:InitiatingHeapOccupancyPercent=30",
            "-XX:+AlwaysPreTouch",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages",
            "-Xss1m",
            "--add-modules=jdk.incubator.vector",
            "--enable-native-access=ALL-UNNAMED",
            "-Dio.netty.noUnsafe=true",
            "-Dio.netty.noKeySetOptimization=true",
            "-Dio.netty.recycler.maxCapacityPerThread=0",
            "-Dio.netty.allocator.numDirectArenas=0",
            "-Dlog4j2.disable.jmx=true");

    private static final String INDEX = """
            {"settings": {"number_of_shards": %d, "number_of_replicas": 0, "refresh_interval": -1,
                          "requests.cache.enable": false,
                          "analysis": {"analyzer": {"words": {"type": "standard", "stopwords": "_english_"}}}},
             "mappings": {"dynamic": false, "properties": {"time": {"type": "date"}, %s}}}
            """;

    private static final String SEARCH = """
            {"size": 0, "track_total_hits": true, "query": {"bool": {"filter": {"term": {"terms": %s}}}},
             "aggs": {"top": {"%s": {"field": "terms", "size": %d, "execution_hint": "%s"}}}}
            """;

    private final ServerProcess server;
    private final Analysis analysis;

    OpenSearch(Path checkout, String heap, Analysis analysis) throws IOException {
        this.analysis = analysis;
        String classPath = String.join(":", PeerJars.classPath(checkout));
        server = new ServerProcess(
                (data, port) -> {
                    ProcessBuilder java =
                            new ProcessBuilder(ServerProcess.jdkTool("java"), "-Xms" + heap, "-Xmx" + heap);
                    java.command().addAll(JVM_OPTIONS);
                    Collections.addAll(
                            java.command(),
                            "-cp",
                            classPath,
                            "dev.cooccur.benchmarks.opensearch.OpenSearchNode",
                            data,
                            port);
                    return java;
                },
                Connection.Call.get("/_cluster/health?wait_for_status=green"));
        server.call(new Connection.Call(
                "PUT", "/corpus", INDEX.formatted(SHARDS, analysis.mapping).getBytes(UTF_8)));
        server.call(readiness());
    }

    @Override
    public ServerProcess server() {
        return server;
    }

    @Override
    public Connection.Call readiness() {
        return Connection.Call.get("/_cluster/health/corpus?wait_for_status=green");
    }

    @Override
    public Connection.Call batch(Corpus corpus, int from, int to) {
        StringBuilder body = new StringBuilder();
        for (int number = from; number < to; number++) {
            Document document = corpus.documents.get(number);
            body.append(json(Map.of("index", Map.of("_id", document.id())))).append('\n');
            String text = Objects.requireNonNullElse(document.text(), "");
            body.append(json(
                            analysis == Analysis.ITS_OWN
                                    ? Map.of("time", document.time(), "text", text)
                                    : Map.of("time", document.time(), "text", text, "terms", corpus.termsOf(number))))
                    .append('\n');
        }
        return Connection.Call.post("/corpus/_bulk?filter_path=errors", body.toString());
    }

    @Override
    public void checkReceipt(JsonNode receipt) throws IOException {
        if (receipt.required("errors").asBoolean()) {
            throw new IOException("OpenSearch rejected documents");
        }
    }

    @Override
    public void awaitQueryable(long documents) throws IOException {
        server.call(Connection.Call.post("/corpus/_refresh", ""));
        long count = server.call(Connection.Call.get("/corpus/_count"))
                .required("count")
                .asLong();
        if (count != documents) {
            throw new IOException("OpenSearch holds " + count + " documents, not " + documents);
        }
    }

    @Override
    public void finish(Connection.Call lastBatch, long documents) throws IOException {
        checkReceipt(server.call(lastBatch));
        awaitQueryable(documents);
        server.call(Connection.Call.post("/corpus/_forcemerge?max_num_segments=1", ""));
        awaitQueryable(documents);
        server.call(Connection.Call.post("/corpus/_flush?force=true", ""));
    }

    /** It asks for one term more and drops the query's own, which is cheaper than an {@code exclude}. */
    @Override
    public List<Connection.Call> top(String query, Measure by) {
        String aggregation = switch (by) {
            case COUNT -> "terms";
            case JLH -> "significant_terms";
            default -> throw new IllegalArgumentException("OpenSearch is not asked for " + by);
        };
        return Stream.of("global_ordinals", "map")
                .map(hint -> Connection.Call.post(
                        "/corpus/_search", SEARCH.formatted(json(query), aggregation, Corpus.K + 1, hint)))
                .toList();
    }

    @Override
    public Corpus.Top readTop(String query, JsonNode answer) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (JsonNode bucket : answer.requiredAt("/aggregations/top/buckets")) {
            String term = bucket.required("key").asText();
            if (!term.equals(query) && counts.size() < Corpus.K) {
                counts.put(term, bucket.required("doc_count").asLong());
            }
        }
        return new Corpus.Top(answer.requiredAt("/hits/total/value").asLong(), counts);
    }

    private static String json(Object value) {
        try {
            return Connection.JSON.writeValueAsString(value);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
