package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run capacity [CORPUS]}: what an index costs in heap and disk as it outgrows the heap. */
@Command(
        name = "capacity",
        description = "Measures heap, disk and restarts for copies of a corpus, and then for a generated index far"
                + " larger than the heap. Every answer is checked.")
public final class CapacityCommand implements Callable<Integer> {
    private static final String HEAP = "2g";

    @Parameters(paramLabel = "CORPUS", arity = "0..1", description = "A file of documents.")
    @Nullable
    Path corpus;

    @Option(names = "--copies", paramLabel = "N", description = "Of the corpus. Default: ${DEFAULT-VALUE}.")
    int copies = 10;

    @Option(
            names = "--beside",
            paramLabel = "CHECKOUT",
            description = "Another build, such as a release, to measure with one copy of the corpus.")
    @Nullable
    Path other;

    @Option(
            names = "--postings",
            paramLabel = "MILLIONS",
            description = "The size of the generated index, or 0 for none. Default: ${DEFAULT-VALUE}.")
    int millionPostings = 1000;

    @Override
    public Integer call() throws IOException {
        Path checkout = Path.of(System.getProperty("cooccur.checkout", ""));
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        Cooccur.build(checkout);
        if (corpus != null) {
            Footprint footprint = new Footprint(Corpus.read(corpus), HEAP, out);
            if (other != null) {
                Cooccur.build(other);
                footprint.measure("The other", other, 1);
            }
            footprint.measure("This", checkout, copies);
        }
        if (millionPostings > 0) {
            new LargeIndex(millionPostings * 1_000_000L, out).measure(checkout, HEAP);
        }
        return 0;
    }
}
