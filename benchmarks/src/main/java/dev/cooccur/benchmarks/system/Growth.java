package dev.cooccur.benchmarks.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Loads copies of a corpus, each later in time than the last, to see whether loading or a query on the newest week
 * slows down as the index grows. That week holds the same documents after every copy, so the answers must not change.
 */
final class Growth {
    private static final Duration WEEK = Duration.ofDays(7);

    private final Cooccur cooccur;
    private final Corpus corpus;
    private final Duration warmUp;
    private final List<Connection.Call> queries;

    /** The two timings are minutes apart, so a request that reads nothing shows how the machine changed meanwhile. */
    private record Week(double millis, double controlMillis, List<JsonNode> answers) {}

    Growth(Cooccur cooccur, Corpus corpus, Duration warmUp) {
        this.cooccur = cooccur;
        this.corpus = corpus;
        this.warmUp = warmUp;
        // A window longer than the corpus would reach into the previous copy.
        long span = corpus.shifted(0, 0).time() - corpus.shifted(0, 1).time();
        String window = "&to=latest&window=" + Math.max(1, Math.min(WEEK.toSeconds(), span / 1000)) + "s";
        queries = OpenSearchComparison.SIZES.stream()
                .flatMap(hits -> corpus.queries(hits).stream())
                .map(query -> Connection.Call.get(Cooccur.topTarget(query, Measure.COUNT) + window))
                .toList();
    }

    void run(int copies, PrintWriter out) throws IOException {
        out.print(new MarkdownTable(
                "Copy",
                "Documents in all",
                "Documents a second",
                "Top 100 in the newest 7 days, ms",
                "`/healthz`, ms"));
        List<JsonNode> firstAnswers = List.of();
        for (int copy = 1; copy <= copies; copy++) {
            int shift = copies - copy;
            long before = (long) (copy - 1) * corpus.size();
            Load load = Load.of(
                    cooccur,
                    before,
                    corpus.size(),
                    (from, to) ->
                            Cooccur.upload("", IntStream.range(from, to).mapToObj(n -> corpus.shifted(n, shift))));
            String millis = " | ";
            if (copy == 1 || copy == copies) {
                Week week = queryWeek();
                firstAnswers = copy == 1 ? week.answers() : firstAnswers;
                if (!week.answers().equals(firstAnswers)) {
                    throw new IllegalStateException("The newest week's top terms changed as the index grew");
                }
                millis = Figures.of(week.millis()) + " | " + Figures.of(week.controlMillis());
            }
            // Row by row, since a run takes minutes.
            out.printf(
                    "| %d | %s | %s | %s |%n",
                    copy, MarkdownTable.count(before + corpus.size()), Figures.of(load.rate()), millis);
        }
        out.printf(
                "%nAt the end: %s; %s MiB of live heap.%n%n",
                cooccur.describeIndex(), MarkdownTable.count(cooccur.server().liveHeapBytes() >> 20));
    }

    private Week queryWeek() throws IOException {
        cooccur.awaitRest();
        List<List<Connection.Call>> groups = List.of(queries, List.of(Connection.Call.get("/healthz")));
        Timing.warm(cooccur.server(), groups, warmUp);
        double[] millis = Timing.latencies(cooccur.server(), groups);
        List<JsonNode> answers = new ArrayList<>();
        for (Connection.Call query : queries) {
            answers.add(cooccur.server().call(query).required("terms"));
        }
        return new Week(millis[0], millis[1], answers);
    }
}
