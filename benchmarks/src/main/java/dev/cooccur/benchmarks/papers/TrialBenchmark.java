package dev.cooccur.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Times one cell of a table in a JVM of its own, so that no method inherits another's compiled code. Every answer is
 * checked before timing starts, and every timed run must repeat their checksum. Run it by {@code benchmarks/run papers}.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
// A small young generation is all in use before timing starts, so no method pays for touching fresh pages.
@Fork(jvmArgs = {"-Xmn48m", "-Xms1g", "-Xmx4g", "-XX:+UseParallelGC"})
public class TrialBenchmark {
    static final String WORKLOAD_FILE = "workload";
    static final String NOTE_FILE = "note";

    @Param("")
    public String experiment = "";

    @Param("")
    public String column = "";

    @Param("")
    public String method = "";

    /** Holds the workload, and receives the trial's note. */
    @Param("")
    public String folder = "";

    @SuppressWarnings("NullAway.Init") // JMH calls prepare() first.
    private Trial trial;

    private long checksum;

    @Setup
    public void prepare() throws IOException {
        Workload workload = Workload.read(Path.of(folder, WORKLOAD_FILE));
        trial = Experiment.Name.valueOf(experiment).create().prepare(column, workload, method);
        Trial.Verified verified = trial.verify();
        checksum = verified.checksum();
        Files.writeString(Path.of(folder, NOTE_FILE), verified.note());
    }

    @Benchmark
    public void answerAll() {
        long found = trial.run();
        if (found != checksum) {
            throw new IllegalStateException(method + " gave checksum " + found + " in place of " + checksum);
        }
    }
}
