package dev.cooccur.benchmarks.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.mining.Measure;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Cooccur alone, with a corpus loaded: further kinds of query, many clients, and queries while it writes. */
final class Service {
    private static final int PAIR_TERMS = 50;
    private static final int CLIENTS = 32;
    private static final Duration CROWDED = Duration.ofSeconds(5);
    private static final Duration STREAMING = Duration.ofSeconds(20);
    private static final Duration BETWEEN_BATCHES = Duration.ofMillis(50);
    private static final Duration BETWEEN_QUERIES = Duration.ofMillis(10);

    /** A batch holds its connection until it can be queried, so this many cover most of a second. */
    private static final int SENDERS = 16;

    private final Cooccur cooccur;
    private final ServerProcess server;
    private final Corpus corpus;
    private final MarkdownTable table;

    /** Top terms by count, with every size of query. */
    private final List<Connection.Call> mix;

    Service(Cooccur cooccur, Corpus corpus, MarkdownTable table) {
        this.cooccur = cooccur;
        this.server = cooccur.server();
        this.corpus = corpus;
        this.table = table;
        mix = calls(
                OpenSearchComparison.SIZES.stream()
                        .flatMap(hits -> corpus.queries(hits).stream())
                        .toList(),
                Measure.COUNT);
    }

    void warm(Duration time) throws IOException {
        Timing.repeat(server, mix, time);
    }

    void measureQueries() throws IOException {
        for (int hits : List.of(1_000, 100_000)) {
            List<String> queries = corpus.queries(hits);
            List<Connection.Call> calls = calls(queries, Measure.LLR);
            for (int i = 0; i < calls.size(); i++) {
                cooccur.check(corpus, queries.get(i), Measure.LLR, calls.get(i));
            }
            report("Top 100 by llr, " + MarkdownTable.count(corpus.meanHits(queries)) + " hits, ms", calls);
        }
        measurePairs();
        AtomicLong answered = new AtomicLong();
        long start = System.nanoTime();
        Timing.inParallel(CLIENTS, () -> answered.addAndGet(Timing.repeat(server, mix, CROWDED)));
        table.row(
                "Queries a second, " + CLIENTS + " clients",
                Figures.of((double) answered.get() / Timing.secondsSince(start)));
    }

    /** The most frequent terms, whose lists are the longest. */
    private void measurePairs() throws IOException {
        List<String> terms = corpus.nearest(corpus.size(), PAIR_TERMS);
        Connection.Call call =
                Connection.Call.post("/v1/pairs", Connection.JSON.writeValueAsString(Map.of("terms", terms)));
        JsonNode pairs = server.call(call).required("pairs");
        if (pairs.size() != terms.size() * (terms.size() - 1) / 2) {
            throw new IllegalStateException("Cooccur gave " + pairs.size() + " pairs of " + terms.size() + " terms");
        }
        Map<String, Map<String, Long>> truth = new HashMap<>();
        for (JsonNode pair : pairs) {
            long count = truth.computeIfAbsent(pair.required("a").asText(), corpus::countsWith)
                    .getOrDefault(pair.required("b").asText(), 0L);
            if (pair.required("count").asLong() != count) {
                throw new IllegalStateException("Cooccur is wrong for " + pair + ", whose count is " + count);
            }
        }
        report("All pairs of the " + terms.size() + " most frequent terms, ms", List.of(call));
    }

    /** Streams copies of the corpus at a steady rate, then rebuilds, and queries throughout. */
    void measureWriting(double documentsPerSecond) throws IOException {
        int perBatch = Math.max(1, (int) (documentsPerSecond * BETWEEN_BATCHES.toMillis() / 1e3));
        List<Connection.Call> batches = IntStream.range(0, (int) STREAMING.dividedBy(BETWEEN_BATCHES))
                .mapToObj(batch -> Cooccur.upload(
                        "?wait=true",
                        IntStream.range(batch * perBatch, (batch + 1) * perBatch)
                                .mapToObj(n -> corpus.shifted(n % corpus.size(), 1 + n / corpus.size()))))
                .toList();
        // A collection in this process would be charged to the server.
        System.gc();
        DoubleArrayList delays = new DoubleArrayList();
        DoubleArrayList whileStreaming = queryDuring(() -> stream(batches, delays));
        DoubleArrayList whileRebuilding =
                queryDuring(() -> server.call(Connection.Call.post("/v1/rebuild?wait=true", "")));
        cooccur.awaitQueryable(corpus.size() + (long) batches.size() * perBatch);
        table.row("Steady stream, documents a second", Figures.of(documentsPerSecond));
        reportTail("Sent until queryable in that stream", delays);
        reportTail("Query during that stream", whileStreaming);
        reportTail("Query during a full rebuild", whileRebuilding);
    }

    private void stream(List<Connection.Call> batches, DoubleArrayList delays) throws IOException {
        AtomicInteger next = new AtomicInteger();
        long start = System.nanoTime();
        Timing.inParallel(SENDERS, () -> {
            for (int batch; (batch = next.getAndIncrement()) < batches.size(); ) {
                long due = start + batch * BETWEEN_BATCHES.toNanos();
                Timing.sleepUntil(due);
                cooccur.checkReceipt(server.call(batches.get(batch)));
                double millis = Timing.millisSince(due);
                synchronized (delays) {
                    delays.add(millis);
                }
            }
        });
    }

    /** Times each query from when it was due, so that one stall counts against all the queries that it holds up. */
    private DoubleArrayList queryDuring(Timing.Task work) throws IOException {
        DoubleArrayList millis = new DoubleArrayList();
        CompletableFuture<Void> working = Timing.start(work);
        try (Connection connection = server.connect()) {
            for (long due = System.nanoTime();
                    millis.isEmpty() || !working.isDone();
                    due += BETWEEN_QUERIES.toNanos()) {
                Timing.sleepUntil(due);
                connection.send(mix.get(millis.size() % mix.size()));
                millis.add(Timing.millisSince(due));
            }
        }
        working.join();
        return millis;
    }

    private void report(String name, List<Connection.Call> calls) throws IOException {
        Timing.repeat(server, calls, Duration.ofSeconds(1));
        table.row(name, Figures.of(Timing.latencies(server, List.of(calls))[0]));
    }

    private void reportTail(String name, DoubleArrayList millis) {
        table.row(
                name + ", median / 99th percentile, ms",
                Figures.of(Timing.percentile(millis, 0.5)) + " / " + Figures.of(Timing.percentile(millis, 0.99)));
    }

    private List<Connection.Call> calls(List<String> queries, Measure by) {
        return queries.stream().map(query -> cooccur.top(query, by).get(0)).toList();
    }
}
