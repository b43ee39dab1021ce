package dev.cooccur.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run engine CORPUS...}: queries in process, on one thread. */
@Command(
        name = "engine",
        description = "Times top terms and pair counts in process, beside Lucene's facets, RoaringBitmap and the"
                + " papers' baselines, and checks every answer against brute force.")
public final class EngineCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CORPUS", arity = "1..*", description = "A file of documents.")
    List<Path> corpora = List.of();

    @Option(
            names = "--turn",
            paramLabel = "MILLIS",
            description = "How long each of a contender's 13 turns lasts. Default: ${DEFAULT-VALUE}.")
    int turnMillis = 80;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        for (Path corpus : corpora) {
            out.printf(
                    "%n### %s, Java %s%n%n",
                    corpus.getFileName(), Runtime.version().feature());
            Path folder = Files.createTempDirectory("cooccur-lucene");
            try {
                compare(PlainIndex.read(corpus), folder, Duration.ofMillis(turnMillis), out);
            } finally {
                IOUtils.rm(folder);
            }
        }
        return 0;
    }

    static void compare(PlainIndex index, Path folder, Duration turn, PrintWriter out) throws IOException {
        Engine engine = new Engine(index);
        Stopwatch stopwatch = new Stopwatch(turn);
        out.printf("%s%n%nMicroseconds a query:%n%n", engine.describe());
        try (LuceneFacets lucene = new LuceneFacets(index, folder)) {
            new TopComparison(index, engine, lucene, stopwatch, out).run();
        }
        out.printf("%nMicroseconds a pair:%n%n");
        new PairComparison(index, engine, stopwatch, out).run();
    }
}
