package dev.cooccur.benchmarks.papers;

import dev.cooccur.benchmarks.papers.Experiment.Column;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the papers' experiments: tables go to standard output, and each cell's spread to standard error. */
@Command(
        name = "papers",
        description = "Repeats the papers' experiments, and prints the median microseconds for one query.",
        showDefaultValues = true)
public final class PapersCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "CORPUS", description = "Files of documents. Only the bounds experiment needs none.")
    List<Path> corpora = List.of();

    @Option(names = "--only", split = ",", paramLabel = "EXPERIMENT", description = "Which experiments to run.")
    List<Experiment.Name> only = List.of(Experiment.Name.values());

    @Option(names = "--methods", split = ",", paramLabel = "METHOD", description = "Which rows to run, if not all.")
    List<String> methods = List.of();

    @Option(names = "--forks", description = "JVMs for each cell.")
    int forks = 1;

    @Option(names = "--warmups", description = "Iterations to discard in each JVM.")
    int warmups = 2;

    @Option(names = "--iterations", description = "Iterations to measure in each JVM.")
    int iterations = 3;

    @Option(names = "--millis", description = "The least length of an iteration.")
    int millis = 100;

    private final Set<String> knownMethods = new TreeSet<>();

    @Override
    public Integer call() throws RunnerException {
        Set<Experiment.Name> onText = EnumSet.copyOf(only);
        boolean generated = onText.remove(Experiment.Name.BOUNDS);
        if (corpora.isEmpty() && !onText.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "Name a CORPUS, or pass --only bounds");
        }
        for (Path file : corpora) {
            if (!Files.isRegularFile(file)) {
                throw new ParameterException(spec.commandLine(), "No such file: " + file);
            }
        }
        try {
            if (generated) {
                run(Experiment.Name.BOUNDS, TermLists.of(new int[0][], 0), "");
            }
            for (Path file : onText.isEmpty() ? List.<Path>of() : corpora) {
                TermLists corpus = TermLists.read(file);
                String source = ": %s, %d documents, %d terms"
                        .formatted(file.getFileName(), corpus.documents().length, corpus.postings().length);
                for (Experiment.Name name : onText) {
                    run(name, corpus, source);
                }
            }
            if (!knownMethods.containsAll(methods)) {
                throw new ParameterException(
                        spec.commandLine(), "--methods names " + methods + ", but there are only " + knownMethods);
            }
            return 0;
        } catch (IOException e) {
            spec.commandLine().getErr().println(e.getMessage());
            return 1;
        }
    }

    private void run(Experiment.Name name, TermLists corpus, String source) throws IOException, RunnerException {
        Experiment experiment = name.create();
        TimesTable table = new TimesTable();
        Path folder = Files.createTempDirectory("cooccur-papers");
        Path workload = folder.resolve(TrialBenchmark.WORKLOAD_FILE);
        Path note = folder.resolve(TrialBenchmark.NOTE_FILE);
        // Deleted in the reverse order, on an interrupt too.
        List.of(folder, workload, note).forEach(path -> path.toFile().deleteOnExit());
        for (Column column : experiment.columns(corpus)) {
            knownMethods.addAll(column.methods());
            column.workload().write(workload);
            int queries = Math.max(1, column.workload().queries().length);
            for (String method : column.methods()) {
                if (methods.isEmpty() || methods.contains(method)) {
                    Statistics times = measure(name, column.label(), method, folder);
                    table.put(method, column.label(), times.getPercentile(50) / queries, Files.readString(note));
                    spec.commandLine()
                            .getErr()
                            .printf(
                                    "%s, %s, %s: %.3f to %.3f%n",
                                    name, column.label(), method, times.getMin() / queries, times.getMax() / queries);
                }
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        out.printf("### %s%s%n%n%s%n", experiment.title(), source, table.toMarkdown());
        out.flush();
    }

    private Statistics measure(Experiment.Name name, String column, String method, Path folder) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(TrialBenchmark.class.getName())
                .param("experiment", name.name())
                .param("column", column)
                .param("method", method)
                .param("folder", folder.toString())
                .forks(forks)
                .warmupIterations(warmups)
                .warmupTime(TimeValue.milliseconds(millis))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(millis))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        return new Runner(options).runSingle().getPrimaryResult().getStatistics();
    }
}
