package dev.cooccur.benchmarks.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run alerts}: the figures of docs/alerts.md. */
@Command(name = "alerts", description = "Measures the speed and the quality of alerts on a whole server.")
public final class AlertBenchmarksCommand implements Callable<Integer> {
    enum Part {
        SPEED,
        LATENCY,
        SHUFFLED,
        PLANTED
    }

    @CommandLine.Parameters(index = "0", paramLabel = "PART", description = "speed, latency, shuffled or planted.")
    Part part = Part.SPEED;

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "CORPUS",
            description = "Documents with times, over eight days or more.")
    Path file = Path.of("");

    @Option(names = "--seed", description = "For all that is drawn at random (default: 1).")
    long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Document> corpus = read();
        Random random = new Random(seed);
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        try (Subject subject = new Subject()) {
            switch (part) {
                case SPEED -> new Speed(subject, out).measure(corpus, random);
                case LATENCY -> new StoryLatency(subject, out).measure(corpus, random);
                case SHUFFLED -> new Quality(subject, out, random).falseStories(corpus);
                case PLANTED -> new Quality(subject, out, random).plantedStories(corpus);
            }
        }
        return CommandLine.ExitCode.OK;
    }

    private List<Document> read() throws IOException {
        List<Document> corpus = new ArrayList<>();
        try (DocumentReader reader = DocumentReader.open(file, ReadOptions.forRequest(Map.of()))) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                if (entry instanceof Entry.Accepted accepted) {
                    corpus.add(accepted.document());
                }
            }
        }
        return corpus;
    }
}
