package dev.cooccur.benchmarks.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.cooccur.benchmarks.papers.Experiment.Column;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class ExperimentsTest {
    private static final int TERMS = 600;
    private static final TermLists GENERATED = generate();

    @TempDir
    Path folder;

    private static TermLists generate() {
        Random random = new Random(1);
        int[][] documents = Stream.generate(() -> random.doubles(random.nextInt(12))
                        .mapToInt(draw -> (int) Math.pow(TERMS, draw))
                        .distinct()
                        .toArray())
                .limit(2_000)
                .toArray(int[][]::new);
        return TermLists.of(documents, TERMS);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodGivesTheRightAnswersAndAWrongOneIsCaught(Experiment.Name name) throws IOException {
        Experiment experiment = name == Experiment.Name.BOUNDS ? new BoundsExperiment(100) : name.create();
        List<Column> columns = experiment.columns(GENERATED);
        assertThat(columns).hasSizeGreaterThan(1);
        for (Column column : columns) {
            column.workload().write(folder.resolve("workload"));
            for (String method : column.methods()) {
                Workload workload = Workload.read(folder.resolve("workload"));
                Trial trial = experiment.prepare(column.label(), workload, method);
                assertThat(trial.run())
                        .as("%s, %s", column.label(), method)
                        .isEqualTo(trial.verify().checksum());

                // An estimate promises nothing that a wrong answer could break.
                if (!method.equals("minhash")) {
                    workload.answers()[0][0] = Integer.MAX_VALUE;
                    assertThatIllegalStateException()
                            .as("%s, %s", column.label(), method)
                            .isThrownBy(trial::verify);
                }
            }
        }
    }

    @Test
    void theCommandTakesAFileThroughJmhToATable() throws IOException {
        Path corpus = folder.resolve("generated.jsonl");
        Files.write(
                corpus,
                Arrays.stream(GENERATED.documents())
                        .map(terms -> Arrays.stream(terms)
                                .mapToObj(term -> "w" + term)
                                .collect(Collectors.joining(" ", "{\"text\": \"word ", "\"}")))
                        .toList());
        StringWriter out = new StringWriter();
        String options = "--only TOP --methods rcf --forks 0 --warmups 0 --iterations 1 --millis 1";

        int status = new CommandLine(new PapersCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(Stream.concat(Stream.of(options.split(" ")), Stream.of(corpus.toString()))
                        .toArray(String[]::new));

        assertThat(status).isZero();
        assertThat(out.toString())
                .contains("generated.jsonl, 2000 documents", "| Method | 100 hits | 1,000 hits |")
                .containsPattern("\\| `rcf` \\| [\\d,.]+ \\(skips \\d+%");
    }
}
