package dev.cooccur.benchmarks.system;

import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.mining.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Puts Cooccur and OpenSearch through the same load and the same queries, one system at a time. */
final class OpenSearchComparison {
    static final List<Integer> SIZES = List.of(100, 1_000, 10_000, 100_000);

    private static final double MIB = 1 << 20;
    private static final int FIRST_QUERIES = 16;

    private final Corpus corpus;
    private final Duration warmUp;
    private final int loads;
    private final List<Question> questions = new ArrayList<>();

    /** Some queries of about the same number of hits. */
    private record Question(Measure by, List<String> queries) {}

    /** {@code firstMillis} is the mean of the first queries of the kind after the load, and {@code millis} is warm. */
    private record Outcome(double firstMillis, double millis, Accuracy accuracy) {}

    private record Result(
            double startSeconds,
            Load load,
            List<Outcome> outcomes,
            long liveHeap,
            long resident,
            double restartSeconds,
            double afterRestartMillis) {}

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
        try (Cooccur cooccur = new Cooccur(checkout, heap)) {
            ours = measure(cooccur);
            out.printf("Cooccur was queried with %s.%n%n", cooccur.describeIndex());
            index = cooccur.server().bytesOnDisk("state");
            kafka = cooccur.server().bytesOnDisk("kafka");
        }
        Result theirs;
        long theirIndex;
        try (OpenSearch openSearch = new OpenSearch(checkout, heap, OpenSearch.Analysis.READY_MADE)) {
            theirs = measure(openSearch);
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

    private Result measure(Contestant system) throws IOException {
        ServerProcess server = system.server();
        double startSeconds = server.secondsSinceLaunch();
        Load load = Load.of(system, corpus);
        List<List<Connection.Call>> groups = questions.stream()
                .flatMap(question -> ways(system, question).stream())
                .toList();
        int ways = groups.size() / questions.size();
        double[] first = new double[groups.size()];
        for (int group = 0; group < first.length; group++) {
            List<Connection.Call> calls = groups.get(group);
            first[group] = Timing.once(
                    server,
                    IntStream.range(0, FIRST_QUERIES)
                            .mapToObj(i -> calls.get(i % calls.size()))
                            .toList());
        }
        warm(server, groups, warmUp);
        double[] millis = Timing.latencies(server, groups);
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < questions.size(); i++) {
            int fastest = IntStream.range(i * ways, (i + 1) * ways)
                    .boxed()
                    .min(Comparator.comparingDouble(group -> millis[group]))
                    .orElseThrow();
            outcomes.add(new Outcome(
                    Arrays.stream(first, i * ways, (i + 1) * ways).min().orElseThrow(),
                    millis[fastest],
                    check(system, questions.get(i), groups.get(fastest))));
        }
        long resident = server.residentBytes();
        long liveHeap = server.liveHeapBytes();

        server.restart(system.readiness());
        double restartSeconds = server.secondsSinceLaunch();
        String query = corpus.queries(1_000).get(0);
        Connection.Call call = system.top(query, Measure.COUNT).get(0);
        double afterRestart = Timing.once(server, List.of(call));
        system.check(corpus, query, Measure.COUNT, call);
        return new Result(startSeconds, load, outcomes, liveHeap, resident, restartSeconds, afterRestart);
    }

    /** Each group gets the same time, so the cheap ones are sent often enough to compile the way through HTTP. */
    static void warm(ServerProcess server, List<List<Connection.Call>> groups, Duration time) throws IOException {
        int rounds = 2;
        for (int turn = 0; turn < rounds * groups.size(); turn++) {
            Timing.repeat(server, groups.get(turn % groups.size()), time.dividedBy((long) rounds * groups.size()));
        }
    }

    /** For each way that the system has of asking, a call for each query. */
    private static List<List<Connection.Call>> ways(Contestant system, Question question) {
        List<List<Connection.Call>> byQuery = question.queries().stream()
                .map(query -> system.top(query, question.by()))
                .toList();
        return IntStream.range(0, byQuery.get(0).size())
                .mapToObj(way -> byQuery.stream().map(calls -> calls.get(way)).toList())
                .toList();
    }

    private Accuracy check(Contestant system, Question question, List<Connection.Call> calls) throws IOException {
        Accuracy accuracy = Accuracy.NONE;
        for (int i = 0; i < calls.size(); i++) {
            accuracy = accuracy.plus(system.check(corpus, question.queries().get(i), question.by(), calls.get(i)));
        }
        return accuracy;
    }
}
