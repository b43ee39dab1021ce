package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.analysis.Word;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run words ENGLISH... --japanese FILE}: what each analysis costs in a real server. */
@Command(
        name = "words",
        description = "Times loading and a quoted phrase under each analysis, and gives the size of the segments.")
public final class WordsCommand implements Callable<Integer> {
    private static final String HEAP = "2g";
    private static final Setup ONE = new Setup("Analysis 1", AnalysisSettings.DEFAULT, "--analysis", "1");
    private static final Setup TWO = new Setup("Analysis 2", AnalysisSettings.LATEST, "--analysis", "2");
    private static final Setup NOUNS = new Setup("Noun phrases", AnalysisSettings.LATEST, "--phrases", "nouns");

    @Parameters(paramLabel = "ENGLISH", description = "A file of English documents.")
    List<Path> english = List.of();

    @Option(names = "--japanese", paramLabel = "FILE", description = "A file of Japanese documents.")
    @Nullable
    Path japanese;

    @Option(names = "--rounds", paramLabel = "N", description = "Loads for each figure. Default: ${DEFAULT-VALUE}.")
    int rounds = 3;

    @Option(
            names = "--slow-documents",
            paramLabel = "N",
            description = "How many documents to load for Japanese and for noun phrases, repeating a smaller file."
                    + " Default: ${DEFAULT-VALUE}.")
    int slowDocuments = 100_000;

    private final Path checkout = Path.of(System.getProperty("cooccur.checkout", ""));
    private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);

    /** {@code words} splits text as the server does that {@code option} starts. */
    private record Setup(String name, AnalysisSettings words, String option, String value) {}

    private record Result(double rate, double cpuMicros, double segmentBytes, double queryMillis) {}

    @Override
    public Integer call() throws IOException {
        Cooccur.build(checkout);
        for (Path file : english) {
            Corpus corpus = Corpus.read(file);
            compare(corpus, "to be", rounds, List.of(ONE, TWO));
            compare(resized(corpus), "to be", 1, List.of(TWO, NOUNS));
        }
        if (japanese != null) {
            compare(resized(Corpus.read(japanese)), "燃料ポンプ", 1, List.of(ONE, TWO));
        }
        return 0;
    }

    private Corpus resized(Corpus corpus) {
        List<Document> documents = IntStream.range(0, slowDocuments)
                .mapToObj(i -> corpus.shifted(i % corpus.size(), i / corpus.size()))
                .toList();
        return new Corpus(corpus.file, documents);
    }

    /** The setups take turns, so that a drift in the machine's speed falls on all. Each figure is a median. */
    private void compare(Corpus corpus, String phrase, int times, List<Setup> setups) throws IOException {
        List<List<Result>> results = Stream.<List<Result>>generate(ArrayList::new)
                .limit(setups.size())
                .toList();
        for (int round = 0; round < times; round++) {
            for (int i = 0; i < setups.size(); i++) {
                results.get(i).add(measure(corpus, phrase, setups.get(i)));
            }
        }
        MarkdownTable table = new MarkdownTable(
                corpus.name() + ", " + MarkdownTable.count(corpus.size()) + " documents",
                "Documents a second",
                "CPU µs a document",
                "Segments, MB",
                "Top 10 for \"" + phrase + "\", ms");
        for (int i = 0; i < setups.size(); i++) {
            table.row(
                    setups.get(i).name(),
                    median(results.get(i), Result::rate, "%,.0f"),
                    median(results.get(i), Result::cpuMicros, "%,.0f"),
                    median(results.get(i), result -> result.segmentBytes() / 1e6, "%,.1f"),
                    median(results.get(i), Result::queryMillis, "%,.1f"));
        }
        out.println(table);
    }

    private Result measure(Corpus corpus, String phrase, Setup setup) throws IOException {
        try (Cooccur cooccur = new Cooccur(checkout, HEAP, setup.option(), setup.value())) {
            Load load = Load.of(cooccur, corpus);
            ServerProcess server = cooccur.server();
            server.call(new Connection.Call("POST", "/v1/rebuild?wait=true", new byte[0]));
            Connection.Call top = Connection.Call.get("/v1/top?q=" + URLEncoder.encode('"' + phrase + '"', UTF_8));
            long hits = server.call(top).required("hits").asLong();
            if (hits != scan(corpus, phrase, new TextAnalyzer(setup.words()))) {
                throw new IllegalStateException(setup.name() + " is wrong for " + top.target() + ": " + hits + " hits");
            }
            return new Result(
                    load.rate(),
                    load.cpuSeconds() * 1e6 / (double) load.documents(),
                    (double) segmentBytes(server),
                    Timing.once(server, List.of(top, top)));
        }
    }

    private static long scan(Corpus corpus, String phrase, TextAnalyzer analyzer) {
        List<String> words = analyzer.matchesByCharacters(phrase)
                ? List.of(phrase)
                : analyzer.words(phrase).stream().map(Word::text).toList();
        return corpus.documents.parallelStream()
                .map(Document::text)
                .filter(text -> text != null && analyzer.containsPhrase(text, words))
                .count();
    }

    private static long segmentBytes(ServerProcess server) throws IOException {
        try (Stream<Path> files = Files.find(
                server.data().resolve("state"),
                Integer.MAX_VALUE,
                (file, attributes) ->
                        attributes.isRegularFile() && file.toString().contains("/segments/"))) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    private static String median(List<Result> results, ToDoubleFunction<Result> figure, String format) {
        double[] values = results.stream().mapToDouble(figure).sorted().toArray();
        return String.format(Locale.ROOT, format, values[values.length / 2]);
    }
}
