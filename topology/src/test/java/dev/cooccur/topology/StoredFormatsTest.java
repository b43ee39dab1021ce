package dev.cooccur.topology;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopTerms;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Restores one shard as each format wrote it. Its generated documents are d0 to d11, at times 0 to 11, with the words
 * axle and w(n mod 3). They were sealed; then d3 was deleted, and d4 replaced in the open segment.
 */
class StoredFormatsTest {
    private static final Document REPLACEMENT =
            new Document("d4", -5, "Axle", List.of("air bag"), Map.of("make", List.of("Volvo")));

    @TempDir
    Path folder;

    @ParameterizedTest(name = "format {0}")
    @ValueSource(ints = {1, 2})
    void stillOpensAnswersAndTakesChanges(int format) throws IOException {
        try (DrivenIndex index = restored(changelog(format))) {
            index.tick();

            assertThat(index.snapshot().stats(index.now()).segments()).isOne();
            assertWhole(index);

            index.delete("d2");
            index.rebuild();
            assertTop(index, "w0 3", "w1 3", "w2 3", "air bag 1");
        }
    }

    @Test
    void theConversionFromFormatOneShowsItsProgressAndMayStopAtAnyWrite() throws IOException {
        List<KeyValue<byte[], byte[]>> conversion;
        try (DrivenIndex index = restored(changelog(1))) {
            index.changelog();
            index.tick();
            assertThat(index.snapshot().stats(index.now()).unconvertedDocuments())
                    .isEqualTo(10);
            assertConverts(index);
            conversion = index.changelog();
        }

        for (int writes = 1; writes < conversion.size(); writes++) {
            try (DrivenIndex index = restored(changelog(1))) {
                index.restore(conversion.subList(0, writes));
                index.tick();
                assertWhole(index);
                assertConverts(index);
            }
        }
    }

    private DrivenIndex restored(List<KeyValue<byte[], byte[]>> changelog) {
        DrivenIndex index = new DrivenIndex(folder, 1, IndexSettings.of(null, 1 << 20));
        index.restore(changelog);
        return index;
    }

    private static void assertConverts(DrivenIndex index) {
        IntStream.range(0, 10).forEach(tick -> index.tick());

        assertThat(index.snapshot().stats(index.now()).unconvertedDocuments()).isZero();
        assertWhole(index);
        assertThat(index.stored().keySet().stream().map(key -> (char) key.get()[0]))
                .as("the three parts of one segment, eleven documents and no tombstone")
                .map(String::valueOf)
                .containsExactly("cccdddddddddddkkkmv".split(""));
    }

    private static void assertWhole(DrivenIndex index) {
        assertThat(index.documents()).hasSize(11).contains(REPLACEMENT);
        assertTop(index, "w2 4", "w0 3", "w1 3", "air bag 1");
    }

    private static void assertTop(DrivenIndex index, String... expected) {
        for (Plan plan : Plan.values()) {
            TopQuery query = new TopQuery(new Selection("axle", Window.ALL_TIME), 10, Measure.COUNT, 1, null, plan);
            assertThat(TopTerms.run(Instances.local(index.view(), Deadline.NONE), query)
                            .terms())
                    .as("plan %s", plan)
                    .extracting(ranked -> ranked.term() + " " + ranked.count())
                    .containsExactly(expected);
        }
    }

    /** Each line is a key, a colon and a value, in hexadecimal. */
    private static List<KeyValue<byte[], byte[]>> changelog(int format) throws IOException {
        try (InputStream in = StoredFormatsTest.class.getResourceAsStream("format-" + format + ".changelog")) {
            return new String(in.readAllBytes(), US_ASCII)
                    .lines()
                    .map(line -> line.split(":", -1))
                    .map(parts -> KeyValue.pair(
                            HexFormat.of().parseHex(parts[0]), HexFormat.of().parseHex(parts[1])))
                    .toList();
        }
    }
}
