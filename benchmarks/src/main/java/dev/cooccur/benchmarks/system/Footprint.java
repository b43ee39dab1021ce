package dev.cooccur.benchmarks.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The live heap, the disk and the first query after a restart, with one copy of a corpus and with many. */
final class Footprint {
    private static final TextAnalyzer FIRST_ANALYSIS = new TextAnalyzer(AnalysisSettings.DEFAULT);

    private final Corpus corpus;
    private final String heap;
    private final PrintWriter out;
    private final List<String> queries;

    Footprint(Corpus corpus, String heap, PrintWriter out) {
        this.corpus = corpus;
        this.heap = heap;
        this.out = out;
        queries = OpenSearchComparison.SIZES.stream()
                .flatMap(hits -> corpus.queries(hits).stream())
                .filter(Footprint::isTermOfEveryAnalysis)
                .toList();
        out.printf("### %s, %s documents a copy%n%n", corpus.name(), MarkdownTable.count(corpus.size()));
        out.print(new MarkdownTable(
                "Build",
                "Copies",
                "Documents a second",
                "Live heap, MiB",
                "Stores and files, MiB",
                "Kafka's topics, MiB",
                "First query after a restart, ms"));
    }

    void measure(String build, Path checkout, int copies) throws IOException {
        try (Cooccur cooccur = new Cooccur(checkout, heap)) {
            for (int copy = 1; copy <= copies; copy++) {
                int shift = copies - copy;
                Load load = Load.of(
                        cooccur,
                        (copy - 1L) * corpus.size(),
                        corpus.size(),
                        (from, to) ->
                                Cooccur.upload("", IntStream.range(from, to).mapToObj(n -> corpus.shifted(n, shift))));
                if (copy == 1 || copy == copies) {
                    row(build, cooccur, copy, load);
                }
            }
        }
        out.flush();
    }

    private void row(String build, Cooccur cooccur, int copies, Load load) throws IOException {
        ServerProcess server = cooccur.server();
        cooccur.awaitRest();
        List<JsonNode> before = answers(server);
        long liveHeap = server.liveHeapBytes();
        long state = server.bytesOnDisk("state");
        long topics = server.bytesOnDisk("kafka");
        server.restart(cooccur.readiness());
        double millis = Timing.once(server, cooccur.top(queries.get(queries.size() / 2), Measure.COUNT));
        if (!answers(server).equals(before)) {
            throw new IllegalStateException("The top terms changed with a restart");
        }
        out.printf(
                "| %s | %d | %s | %s | %s | %s | %s |%n",
                build,
                copies,
                Figures.of(load.rate()),
                MarkdownTable.count(liveHeap >> 20),
                MarkdownTable.count(state >> 20),
                MarkdownTable.count(topics >> 20),
                Figures.of(millis));
    }

    /** An earlier release would search the stored text for a word that it does not index. */
    private static boolean isTermOfEveryAnalysis(String term) {
        return FIRST_ANALYSIS
                .terms(new Document("", 0, term, List.of(), Map.of()))
                .contains(term);
    }

    private List<JsonNode> answers(ServerProcess server) throws IOException {
        List<JsonNode> answers = new ArrayList<>();
        for (String query : queries) {
            for (Measure by : List.of(Measure.COUNT, Measure.JLH)) {
                answers.add(server.call(Connection.Call.get(Cooccur.topTarget(query, by)))
                        .required("terms"));
            }
        }
        return answers;
    }
}
