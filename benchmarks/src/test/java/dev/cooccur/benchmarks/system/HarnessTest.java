package dev.cooccur.benchmarks.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.mining.Measure;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class HarnessTest {
    private static final Connection.Call CALL = Connection.Call.get("/x");

    private final Corpus corpus =
            corpus("brake noise car", "brake noise car", "brake noise car", "brake pedal car", "tyre car", "tyre car");

    @Test
    void bruteForceRanksByTheMeasure() {
        Map<String, Long> counts = corpus.countsWith("brake");
        assertThat(counts).isEqualTo(Map.of("car", 4L, "noise", 3L, "pedal", 1L));
        assertThat(corpus.best("brake", Measure.COUNT, counts)).containsExactly("car", "noise", "pedal");
        assertThat(corpus.best("brake", Measure.JLH, counts)).containsExactly("noise");
    }

    @Test
    void queriesAreTheTermsNearestToTheWantedHits() {
        assertThat(corpus.queries(1)).containsExactly("pedal", "tyre");
        assertThat(corpus.queries(1_000)).containsExactly("car");
    }

    @Test
    void lostCountsAndLostTermsAreNotExact() {
        assertThat(judge(4, 4, 3, 1)).isEqualTo(new Accuracy(3, 0, true));
        assertThat(judge(4, 4, 2, 1)).isEqualTo(new Accuracy(3, 1, false));
        assertThat(judge(4, 4, 3)).isEqualTo(new Accuracy(2, 0, false));
    }

    @Test
    void answersAboutOtherDocumentsVoidTheComparison() {
        assertThatThrownBy(() -> judge(5, 4, 3, 1)).hasMessageContaining("has 4 hits");
        assertThatThrownBy(() -> judge(4)).hasMessageContaining("3 top terms");
        assertThatThrownBy(() -> judge(4, 4, 4, 1)).hasMessageContaining("noise=4, above 3");
    }

    @Test
    void copiesShareNoIdAndNoTime() {
        assertThat(corpus.shifted(5, 1).time()).isLessThan(corpus.shifted(0, 0).time());
        assertThat(corpus.shifted(0, 1).id()).isNotEqualTo(corpus.shifted(0, 0).id());
    }

    @Test
    void percentilesTakeTheNearestRank() {
        DoubleArrayList values = new DoubleArrayList();
        IntStream.range(0, 200).forEach(i -> values.add(200.0 - i));
        assertThat(Timing.percentile(values, 0.5)).isEqualTo(100);
        assertThat(Timing.percentile(values, 0.99)).isEqualTo(198);
    }

    @Test
    void answersAreReadToTheirEndAndNoFurther() throws IOException {
        InputStream in =
                stream("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\nb\r\nbcdefghijkl\r\n0\r\n\r\n"
                        + "HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nok"
                        + "HTTP/1.1 429 Too Many\r\nContent-Length: 4\r\n\r\nslow"
                        + "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\ncut");
        assertThat(Connection.readAnswer(in, CALL)).asString(UTF_8).isEqualTo("abcdefghijkl");
        assertThat(Connection.readAnswer(in, CALL)).asString(UTF_8).isEqualTo("ok");
        assertThatThrownBy(() -> Connection.readAnswer(in, CALL)).hasMessageContaining("429 Too Many slow");
        assertThatThrownBy(() -> Connection.readAnswer(in, CALL)).isInstanceOf(EOFException.class);
    }

    @Test
    void theChartIsWellFormedAndLogarithmic() throws Exception {
        Chart chart = new Chart("a < b & c");
        List.of(0.2, 2.0, 20.0).forEach(millis -> chart.add("row", millis, 50));
        var dots = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(stream(chart.toSvg()))
                .getElementsByTagName("circle");
        int[] x = IntStream.range(0, 3)
                .map(i -> Integer.parseInt(((Element) dots.item(i)).getAttribute("cx")))
                .toArray();
        assertThat(x[1] - x[0]).isPositive().isEqualTo(x[2] - x[1]);
    }

    /** Judges an answer for "brake" that gives these counts for car, noise and pedal. */
    private Accuracy judge(long hits, long... counts) {
        Map<String, Long> answer = new LinkedHashMap<>();
        for (int i = 0; i < counts.length; i++) {
            answer.put(List.of("car", "noise", "pedal").get(i), counts[i]);
        }
        return Accuracy.of(corpus, "brake", Measure.COUNT, new Corpus.Top(hits, answer));
    }

    private static Corpus corpus(String... texts) {
        return new Corpus(
                Path.of("made-up.jsonl"),
                IntStream.range(0, texts.length)
                        .mapToObj(i -> new Document("d" + i, i, texts[i], List.of(), Map.of()))
                        .toList());
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}
