package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.benchmarks.engine.Figures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run system CORPUS...}: the product as users run it. */
@Command(
        name = "system",
        description =
                "Times loading and queries over HTTP, beside OpenSearch and DuckDB, and checks the answers against brute force.")
public final class SystemCommand implements Callable<Integer> {
    private static final String HEAP = "2g";
    private static final String GROWTH_HEAP = "4g";

    enum Part {
        OPENSEARCH,
        DUCKDB,
        QUERIES,
        COMPARE,
        STREAM,
        FILE,
        GROWTH,
        RECOVERY
    }

    @Parameters(paramLabel = "CORPUS", arity = "1..*", description = "A file of documents.")
    List<Path> corpora = List.of();

    @Option(
            names = "--parts",
            paramLabel = "PART",
            split = ",",
            defaultValue = "opensearch,duckdb,queries,stream,file",
            description = "Any of opensearch (loading and top terms, side by side), duckdb (from a file to answers),"
                    + " queries (llr, pairs, 32 clients), compare (comparisons and networks),"
                    + " stream (delay and queries while writing), file (serve FILE), growth (copies of the corpus)"
                    + " and recovery (kill -9, two instances, failover)."
                    + " Default: ${DEFAULT-VALUE}.")
    Set<Part> parts = EnumSet.noneOf(Part.class);

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long each system is queried before it is timed. Default: ${DEFAULT-VALUE}.")
    int warmUpSeconds = 20;

    @Option(
            names = "--loads",
            paramLabel = "N",
            description = "For opensearch: how many times each system loads, in turns. Default: ${DEFAULT-VALUE}.")
    int loads = 3;

    @Option(names = "--copies", paramLabel = "N", description = "For growth. Default: ${DEFAULT-VALUE}.")
    int copies = 10;

    @Option(names = "--charts", paramLabel = "FOLDER", description = "Write the comparison as top-CORPUS.svg there.")
    @Nullable
    Path charts;

    private final Path checkout = Path.of(System.getProperty("cooccur.checkout", ""));
    private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);

    @Override
    public Integer call() throws IOException, SQLException {
        Cooccur.build(checkout);
        if (parts.contains(Part.OPENSEARCH) || parts.contains(Part.DUCKDB)) {
            PeerJars.classPath(checkout);
        }
        for (Path file : corpora) {
            measure(Corpus.read(file), Duration.ofSeconds(warmUpSeconds));
        }
        return 0;
    }

    private void measure(Corpus corpus, Duration warmUp) throws IOException, SQLException {
        out.printf("### %s, %s documents%n%n", corpus.name(), MarkdownTable.count(corpus.size()));
        if (parts.contains(Part.OPENSEARCH)) {
            String chart = new OpenSearchComparison(corpus, warmUp, loads).run(checkout, HEAP, out);
            if (charts != null) {
                Files.writeString(Files.createDirectories(charts).resolve("top-" + corpus.name() + ".svg"), chart);
            }
        }
        if (parts.contains(Part.DUCKDB)) {
            new AnalystComparison(corpus, warmUp).run(checkout, HEAP, out);
        }
        if (!Collections.disjoint(parts, EnumSet.of(Part.QUERIES, Part.STREAM, Part.FILE))) {
            MarkdownTable table = new MarkdownTable("Cooccur alone", corpus.name());
            measureService(corpus, warmUp, table);
            measureFile(corpus, table);
            out.println(table);
        }
        if (parts.contains(Part.COMPARE)) {
            try (Cooccur cooccur = new Cooccur(checkout, HEAP)) {
                Load.of(cooccur, corpus);
                new CompareAndNetwork(corpus, cooccur.server()).run(warmUp, out);
            }
        }
        if (parts.contains(Part.RECOVERY)) {
            new Recovery(checkout, HEAP, corpus, warmUp).run(out);
        }
        if (parts.contains(Part.GROWTH)) {
            try (Cooccur cooccur = new Cooccur(checkout, GROWTH_HEAP)) {
                new Growth(cooccur, corpus, warmUp).run(copies, out);
            }
        }
    }

    private void measureService(Corpus corpus, Duration warmUp, MarkdownTable table) throws IOException {
        if (!parts.contains(Part.QUERIES) && !parts.contains(Part.STREAM)) {
            return;
        }
        try (Cooccur cooccur = new Cooccur(checkout, HEAP)) {
            Load load = Load.of(cooccur, corpus);
            table.row("Load over HTTP, documents a second", Figures.of(load.rate()));
            Service service = new Service(cooccur, corpus, table);
            service.warm(warmUp);
            if (parts.contains(Part.QUERIES)) {
                service.measureQueries();
            }
            if (parts.contains(Part.STREAM)) {
                service.measureWriting(load.rate() / 2);
            }
        }
    }

    private void measureFile(Corpus corpus, MarkdownTable table) throws IOException {
        if (!parts.contains(Part.FILE)) {
            return;
        }
        try (Cooccur cooccur =
                new Cooccur(checkout, HEAP, corpus.file.toAbsolutePath().toString())) {
            double ready = cooccur.server().secondsSinceLaunch();
            cooccur.awaitQueryable(corpus.size());
            double seconds = cooccur.server().secondsSinceLaunch() - ready;
            table.row("`serve FILE`: start until ready, s", Figures.of(ready));
            table.row(
                    "`serve FILE`: documents a second from then, until queryable", Figures.of(corpus.size() / seconds));
        }
    }
}
