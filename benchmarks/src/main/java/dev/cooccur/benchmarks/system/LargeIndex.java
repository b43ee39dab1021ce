package dev.cooccur.benchmarks.system;

import dev.cooccur.benchmarks.engine.Figures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Loads {@link GeneratedText} into one server, and times checked queries on it: warm, and after a restart with cold files. */
final class LargeIndex {
    /** From a term in about a third of the documents to one in a few of a million. */
    private static final int[] QUERY_RANKS = {10, 3_000, 100_000};

    private static final int STAGES = 10;
    private static final int DISK_BYTES_PER_POSTING = 30;
    private static final Duration WARM_UP = Duration.ofSeconds(5);

    private final GeneratedText text;
    private final PrintWriter out;
    private final List<CountedQuery> queries = new ArrayList<>();
    private final BitSet vocabulary = new BitSet();

    LargeIndex(long postings, PrintWriter out) {
        this.text = new GeneratedText(Math.toIntExact(postings / GeneratedText.TERMS_PER_DOCUMENT));
        this.out = out;
        for (boolean lastWeek : new boolean[] {true, false}) {
            for (int rank : QUERY_RANKS) {
                queries.add(new CountedQuery(rank, lastWeek));
            }
        }
    }

    void measure(Path checkout, String heap) throws IOException {
        long postings = (long) text.documents() * GeneratedText.TERMS_PER_DOCUMENT;
        long free = Files.getFileStore(Path.of(System.getProperty("java.io.tmpdir")))
                .getUsableSpace();
        if (free < DISK_BYTES_PER_POSTING * postings) {
            throw new IOException("The temp folder has " + (free >> 20) + " MiB free, and this needs up to "
                    + ((DISK_BYTES_PER_POSTING * postings) >> 20));
        }
        out.printf("%n### %s generated postings, with %s of heap%n%n", MarkdownTable.count(postings), heap);
        try (Cooccur cooccur = new Cooccur(checkout, heap)) {
            load(cooccur);
            cooccur.awaitRest();
            ServerProcess server = cooccur.server();
            double[] warm = warmMillis(server);
            out.printf(
                    "%nAt rest: %s, and %s MiB of live heap. On disk: %s MiB of stores and files, %s MiB of Kafka's topics.%n%n",
                    cooccur.describeIndex(),
                    MarkdownTable.count(server.liveHeapBytes() >> 20),
                    MarkdownTable.count(server.bytesOnDisk("state") >> 20),
                    MarkdownTable.count(server.bytesOnDisk("kafka") >> 20));
            evict(server.data());
            server.restart(cooccur.readiness());
            out.printf("From a cold disk it is ready in %s s.%n%n", Figures.of(server.secondsSinceLaunch()));
            out.print(new MarkdownTable(
                    "Top 100 in", "Hits", "Warm, ms", "Once each, in this order, from a cold disk, ms"));
            for (int i = 0; i < queries.size(); i++) {
                CountedQuery query = queries.get(i);
                out.printf(
                        "| %s | %s | %s | %s |%n",
                        query.isOfLastWeek() ? "7 days" : "all time",
                        MarkdownTable.count(query.hits()),
                        Figures.of(warm[i]),
                        Figures.of(coldMillis(server, query)));
            }
            check(server);
        }
    }

    private void load(Cooccur cooccur) throws IOException {
        out.print(new MarkdownTable("Documents", "Distinct terms", "Postings a second"));
        for (int stage = 0; stage < STAGES; stage++) {
            int before = (int) ((long) text.documents() * stage / STAGES);
            int after = (int) ((long) text.documents() * (stage + 1) / STAGES);
            Load load = Load.of(cooccur, before, after - before, (from, to) -> batch(before + from, before + to));
            out.printf(
                    "| %s | %s | %s |%n",
                    MarkdownTable.count(after),
                    MarkdownTable.count(vocabulary.cardinality()),
                    Figures.of(load.rate() * GeneratedText.TERMS_PER_DOCUMENT));
        }
    }

    private Connection.Call batch(int from, int to) {
        int[][] ranks = text.ranks(from, to);
        queries.forEach(query -> query.add(text, from, ranks));
        synchronized (vocabulary) {
            for (int[] document : ranks) {
                for (int rank : document) {
                    vocabulary.set(rank);
                }
            }
        }
        return new Connection.Call("POST", "/v1/documents", text.json(from, ranks));
    }

    private double[] warmMillis(ServerProcess server) throws IOException {
        check(server);
        Timing.repeat(server, queries.stream().map(CountedQuery::call).toList(), WARM_UP);
        return Timing.latencies(
                server, queries.stream().map(query -> List.of(query.call())).toList());
    }

    private void check(ServerProcess server) throws IOException {
        for (CountedQuery query : queries) {
            query.check(server.call(query.call()));
        }
    }

    /** Until it is answered: a query that has to check many files may time out first, and is then sent again. */
    private static double coldMillis(ServerProcess server, CountedQuery query) throws IOException {
        long start = System.nanoTime();
        server.await("an answer", () -> server.answers(query.call()));
        return Timing.millisSince(start);
    }

    /** Drops a folder's files from the page cache. With GNU's dd that needs no privilege. */
    private static void evict(Path folder) throws IOException {
        ServerProcess.run("sync", "--file-system", folder.toString());
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                ServerProcess.run("dd", "if=" + file, "iflag=nocache", "count=0", "status=none");
            }
        }
    }
}
