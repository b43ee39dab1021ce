package dev.cooccur.benchmarks.system;

import dev.cooccur.benchmarks.engine.Figures;
import dev.cooccur.mining.Measure;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.en.EnglishAnalyzer;

/** Cooccur beside DuckDB, for a person with one file: the time to a first answer, and to each later one. */
final class AnalystComparison {
    private static final List<Measure> MEASURES = List.of(Measure.COUNT, Measure.JLH);
    private static final int TURNS = 7;

    private final Corpus corpus;
    private final Duration warmUp;
    private final List<List<String>> sizes;
    private final String firstQuery;

    AnalystComparison(Corpus corpus, Duration warmUp) {
        this.corpus = corpus;
        this.warmUp = warmUp;
        sizes = OpenSearchComparison.SIZES.stream()
                .map(corpus::queries)
                .distinct()
                .toList();
        firstQuery = corpus.nearest(1_000, 50).stream()
                .filter(term -> term.matches("\\p{L}+"))
                .findFirst()
                .orElseThrow();
    }

    void run(Path checkout, String heap, PrintWriter out) throws IOException, SQLException {
        MarkdownTable table = new MarkdownTable("", "Cooccur, over HTTP", "DuckDB, in process");
        double firstSeconds;
        double[] millis;
        try (Cooccur cooccur =
                new Cooccur(checkout, heap, corpus.file.toAbsolutePath().toString())) {
            cooccur.awaitQueryable(corpus.size());
            Connection.Call first = cooccur.top(firstQuery, Measure.COUNT).get(0);
            cooccur.server().call(first);
            firstSeconds = cooccur.server().secondsSinceLaunch();
            cooccur.check(corpus, firstQuery, Measure.COUNT, first);
            millis = warmLatencies(cooccur);
        }

        long start = System.nanoTime();
        try (DuckDb duck = new DuckDb(checkout)) {
            List<String> stopWords = EnglishAnalyzer.ENGLISH_STOP_WORDS_SET.stream()
                    .map(word -> new String((char[]) word))
                    .toList();
            if (!duck.fromFile(corpus.file, stopWords, firstQuery).containsKey(firstQuery)) {
                throw new IllegalStateException("DuckDB found no document with '" + firstQuery + "'");
            }
            table.row(
                    "From the file to the first answer, s",
                    Figures.of(firstSeconds),
                    Figures.against(Timing.secondsSince(start), firstSeconds));
            duck.index(corpus);
            int row = 0;
            for (Measure by : MEASURES) {
                for (List<String> queries : sizes) {
                    String name = "Warm, by %s at %s hits, ms"
                            .formatted(
                                    by.name().toLowerCase(Locale.ROOT), MarkdownTable.count(corpus.meanHits(queries)));
                    table.row(name, Figures.of(millis[row]), Figures.against(fastest(duck, by, queries), millis[row]));
                    row++;
                }
            }
        }
        out.println(table);
    }

    private double[] warmLatencies(Cooccur cooccur) throws IOException {
        cooccur.awaitRest();
        List<List<Connection.Call>> groups = new ArrayList<>();
        for (Measure by : MEASURES) {
            sizes.forEach(queries -> groups.add(
                    queries.stream().map(query -> cooccur.top(query, by).get(0)).toList()));
        }
        Timing.warm(cooccur.server(), groups, warmUp);
        return Timing.latencies(cooccur.server(), groups);
    }

    /** The mean over the queries of their median times, under the best of DuckDB's statements. */
    private double fastest(DuckDb duck, Measure by, List<String> queries) throws SQLException {
        double best = Double.POSITIVE_INFINITY;
        for (String way : DuckDb.WAYS) {
            try (PreparedStatement statement = duck.prepareTop(way, by, corpus.size())) {
                double sum = 0;
                for (String query : queries) {
                    if (Accuracy.of(corpus, query, by, DuckDb.top(statement, query))
                                    .wrong()
                            > 0) {
                        throw new IllegalStateException("The SQL miscounts '" + query + "'");
                    }
                    DoubleArrayList samples = new DoubleArrayList();
                    for (int turn = 0; turn < TURNS; turn++) {
                        long start = System.nanoTime();
                        DuckDb.top(statement, query);
                        samples.add(Timing.millisSince(start));
                    }
                    sum += Timing.percentile(samples, 0.5);
                }
                best = Math.min(best, sum / queries.size());
            }
        }
        return best;
    }
}
