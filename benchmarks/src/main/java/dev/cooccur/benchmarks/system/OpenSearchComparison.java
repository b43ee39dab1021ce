package dev.cooccur.benchmarks.system;

import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.benchmarks.system.QueryTrial.Outcome;
import dev.cooccur.benchmarks.system.QueryTrial.Question;
import dev.cooccur.benchmarks.system.QueryTrial.Result;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Puts Cooccur and OpenSearch through the same load and the same queries. Only one works at a time. */
final class OpenSearchComparison {
    static final List<Integer> SIZES = List.of(100, 1_000, 10_000, 100_000);

    private static final double MIB = 1 << 20;

    private final Corpus corpus;
    private final Duration warmUp;
    private final int loads;
    private final List<Question> questions = new ArrayList<>();

    OpenSearchComparison(Corpus corpus, Duration warmUp, int loads) {
        this.loads = loads;
        this.corpus = corpus;
        this.warmUp = warmUp;
        List<List<String>> queries =
                SIZES.stream().map(corpus::queries).distinct().toList();
        for (Measure by : List.of(Measure.COUNT, Measure.JLH)) {
            queries.forEach(ofOneSize -> questions.add(new Question(by, ofOneSize)));
        }
    }

    /** Prints the tables, and returns the chart. */
    String run(Path checkout, String heap, PrintWriter out) throws IOException {
        Result ours;
        long index;
        long kafka;
        Result theirs;
        long theirIndex;
        // OpenSearch comes first and leaves last, so that only Cooccur loads and restarts beside an idle server.
        try (OpenSearch openSearch = new OpenSearch(checkout, heap, OpenSearch.Analysis.READY_MADE)) {
            QueryTrial theirTrial = new QueryTrial(openSearch, corpus, questions);
            theirTrial.warm(warmUp);
            try (Cooccur cooccur = new Cooccur(checkout, heap)) {
                QueryTrial ourTrial = new QueryTrial(cooccur, corpus, questions);
                ourTrial.warm(warmUp);
                Turn.takeAll(questions.stream()
                        .flatMap(question -> Stream.of(ourTrial, theirTrial).map(trial -> trial.turns(question)))
                        .flatMap(List::stream)
                        .toList());
                out.printf("Cooccur was queried with %s.%n%n", cooccur.describeIndex());
                ours = ourTrial.finish();
                index = cooccur.server().bytesOnDisk("state");
                kafka = cooccur.server().bytesOnDisk("kafka");
            }
            theirs = theirTrial.finish();
            theirIndex = openSearch.server().bytesOnDisk("");
        }
        Load analysing;
        long analysedIndex;
        try (OpenSearch openSearch = new OpenSearch(checkout, heap, OpenSearch.Analysis.ITS_OWN)) {
            analysing = Load.of(openSearch, corpus);
            analysedIndex = openSearch.server().bytesOnDisk("");
        }

        Chart chart = new Chart("Top 100 terms over HTTP, " + corpus.name());
        out.println(latencies(ours, theirs, chart));
        MarkdownTable table = new MarkdownTable("", "Cooccur", "OpenSearch, terms ready-made", "OpenSearch, analysing");
        LoadRounds rounds = new LoadRounds(List.of(ours.load(), theirs.load(), analysing));
        for (int round = 1; round < loads; round++) {
            rounds.add(List.of(
                    loadOnce(new Cooccur(checkout, heap)),
                    loadOnce(new OpenSearch(checkout, heap, OpenSearch.Analysis.READY_MADE)),
                    loadOnce(new OpenSearch(checkout, heap, OpenSearch.Analysis.ITS_OWN))));
        }
        rounds.addRows(table);
        add(table, "Index on disk, MiB", index / MIB, theirIndex / MIB, analysedIndex / MIB);
        add(
                table,
                "All on disk, Kafka's topics included, MiB",
                (index + kafka) / MIB,
                theirIndex / MIB,
                analysedIndex / MIB);
        add(table, "Start until ready, s", ours.startSeconds(), theirs.startSeconds());
        add(table, "Restart until ready, s", ours.restartSeconds(), theirs.restartSeconds());
        add(table, "First query after the restart, ms", ours.afterRestartMillis(), theirs.afterRestartMillis());
        add(table, "Live heap, MiB", ours.liveHeap() / MIB, theirs.liveHeap() / MIB);
        add(table, "Resident memory, MiB", ours.resident() / MIB, theirs.resident() / MIB);
        out.println(table);
        return chart.toSvg();
    }

    private Load loadOnce(Contestant system) throws IOException {
        try (system) {
            return Load.of(system, corpus);
        }
    }

    private static void add(MarkdownTable table, String name, double ours, double readyMade, double... analysing) {
        table.row(name, Figures.of(ours), Figures.of(readyMade), analysing.length == 0 ? "" : Figures.of(analysing[0]));
    }

    private MarkdownTable latencies(Result ours, Result theirs, Chart chart) {
        MarkdownTable table = new MarkdownTable(
                "Top 100 by",
                "Hits",
                "First 16: Cooccur, ms",
                "OpenSearch",
                "Warm: Cooccur, ms",
                "OpenSearch",
                "OpenSearch's wrong counts");
        for (int i = 0; i < questions.size(); i++) {
            String by = questions.get(i).by().name().toLowerCase(Locale.ROOT);
            String hits = MarkdownTable.count(corpus.meanHits(questions.get(i).queries()));
            double millis = ours.outcomes().get(i).millis();
            double first = ours.outcomes().get(i).firstMillis();
            Outcome peer = theirs.outcomes().get(i);
            table.row(
                    by,
                    hits,
                    Figures.of(first),
                    Figures.against(peer.firstMillis(), first),
                    Figures.of(millis),
                    Figures.against(peer.millis(), millis),
                    peer.accuracy().wrong() + " of " + peer.accuracy().counts());
            chart.add(by + ", " + hits + " hits", millis, peer.millis());
        }
        return table;
    }
}
