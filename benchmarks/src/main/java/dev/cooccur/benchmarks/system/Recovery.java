package dev.cooccur.benchmarks.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How long answers stay away after {@code kill -9}, alone and beside a standby, and what a second instance costs. */
record Recovery(Path checkout, String heap, Corpus corpus, Duration warmUp) {
    private static final List<Measure> MEASURES = List.of(Measure.COUNT, Measure.LLR);

    void run(PrintWriter out) throws IOException {
        MarkdownTable times = new MarkdownTable("After `kill -9`", "Seconds until an exact answer");
        double[] alone;
        try (Cooccur cooccur = new Cooccur(checkout, heap)) {
            Load.of(cooccur, corpus);
            alone = latencies(cooccur);
            cooccur.server().kill();
            cooccur.server().startAgain();
            times.row("One instance, started again at once", Figures.of(secondsUntilAnswer(cooccur)));
        }
        double[] together;
        try (ServerProcess broker = Cooccur.broker(checkout, heap);
                Cooccur first = join(broker);
                Cooccur second = join(broker)) {
            first.server().await("two owners", () -> first.owners() == 2);
            Load.of(first, corpus);
            together = latencies(first);
            second.server().kill();
            times.row("One of two instances, left dead", Figures.of(secondsUntilAnswer(first)));
        }
        out.println(times);
        out.println(compare(alone, together));
    }

    private Cooccur join(ServerProcess broker) throws IOException {
        return new Cooccur(checkout, heap, "--bootstrap-servers", "127.0.0.1:" + broker.port());
    }

    private double[] latencies(Cooccur cooccur) throws IOException {
        List<List<Connection.Call>> groups = new ArrayList<>();
        for (Measure by : MEASURES) {
            for (int hits : OpenSearchComparison.SIZES) {
                List<Connection.Call> calls = new ArrayList<>();
                for (String query : corpus.queries(hits)) {
                    Connection.Call call = cooccur.top(query, by).get(0);
                    cooccur.check(corpus, query, by, call);
                    calls.add(call);
                }
                groups.add(calls);
            }
        }
        Timing.warm(cooccur.server(), groups, warmUp);
        return Timing.latencies(cooccur.server(), groups);
    }

    private MarkdownTable compare(double[] alone, double[] together) {
        MarkdownTable table = new MarkdownTable("Top 100 by", "Hits", "One instance, ms", "Two instances, ms");
        int row = 0;
        for (Measure by : MEASURES) {
            for (int hits : OpenSearchComparison.SIZES) {
                table.row(
                        by.name().toLowerCase(Locale.ROOT),
                        MarkdownTable.count(corpus.meanHits(corpus.queries(hits))),
                        Figures.of(alone[row]),
                        Figures.against(together[row], alone[row]));
                row++;
            }
        }
        return table;
    }

    /** Until a query covers every document, and then its answer must be the right one. */
    private double secondsUntilAnswer(Cooccur cooccur) throws IOException {
        long start = System.nanoTime();
        String query = corpus.queries(OpenSearchComparison.SIZES.get(1)).get(0);
        Connection.Call call = cooccur.top(query, Measure.COUNT).get(0);
        cooccur.server().await("an answer", () -> coversAll(cooccur, call));
        double seconds = Timing.secondsSince(start);
        cooccur.check(corpus, query, Measure.COUNT, call);
        return seconds;
    }

    private boolean coversAll(Cooccur cooccur, Connection.Call call) {
        try {
            JsonNode answer = cooccur.server().call(call);
            return answer.required("documents").asLong() == corpus.size()
                    && answer.required("lag").asLong() == 0;
        } catch (IOException unavailable) {
            return false;
        }
    }
}
