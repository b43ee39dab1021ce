package dev.cooccur.benchmarks.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Window;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineCommandTest {
    private static final PlainIndex GENERATED = generate();

    @Test
    void everyContenderAgreesWithBruteForce(@TempDir Path folder) throws IOException {
        StringWriter report = new StringWriter();

        EngineCommand.compare(GENERATED, folder, Duration.ZERO, new PrintWriter(report));

        assertThat(report.toString()).contains("4 sealed and 4 open", "| term |", "| AND, cut |", "| Pairs |");
    }

    @Test
    void aWrongCountIsCaught() {
        Question question = new Question(List.of("t5"), false, Window.ALL_TIME);
        List<Contender.Counted> answer = new ArrayList<>(new PaperBaseline(GENERATED).top(question));
        answer.set(0, new Contender.Counted(answer.get(0).term(), answer.get(0).count() + 1));

        assertThatThrownBy(() -> GENERATED.check("it", question, answer)).hasMessageStartingWith("it is wrong");
    }

    private static PlainIndex generate() {
        Random random = new Random(1);
        int terms = 500;
        int[][] documents = IntStream.range(0, 7000)
                .mapToObj(document -> random.doubles(8)
                        .mapToInt(draw -> (int) Math.pow(terms, draw) - 1)
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        List<String> vocabulary =
                IntStream.range(0, terms).mapToObj(term -> "t" + term).toList();
        return new PlainIndex(LongStream.range(0, documents.length).toArray(), vocabulary, documents);
    }
}
