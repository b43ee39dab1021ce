package dev.cooccur.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.Window;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.top.Plan;
import dev.cooccur.mining.top.RankedTerm;
import dev.cooccur.mining.top.TopQuery;
import dev.cooccur.mining.top.TopTerms;
import dev.cooccur.serdes.DocumentSerde;
import dev.cooccur.serdes.Rejection;
import dev.cooccur.topology.kafka.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexTopologyTest {
    /** Segments of 40 documents, so that a few hundred records seal and merge several. */
    private static final IndexSettings SMALL = new IndexSettings(null, 1 << 20, 40, 2000);

    private static final DocumentSerde DOCUMENTS = new DocumentSerde();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void countsLikeBruteForceThroughChangesRebuildsAndRestorations(long seed) {
        Random random = new Random(seed);
        Map<String, Document> expected = new HashMap<>();
        List<KeyValue<byte[], byte[]>> changelog = new ArrayList<>();
        for (int life = 0; life < 4; life++) {
            try (DrivenIndex index = new DrivenIndex(folder, 1, SMALL)) {
                index.restore(changelog);
                for (int step = 0; step < 300; step++) {
                    change(index, expected, random);
                    if (random.nextInt(25) == 0) {
                        index.tick();
                        assertThat(index.entry().offset()).isEqualTo(step + 1);
                        assertMatches(
                                index, expected.values(), random, "seed " + seed + ", life " + life + ", step " + step);
                    }
                }
                assertThat(index.rejections()).isEmpty();
                changelog.addAll(index.changelog());
            }
        }
    }

    private static void change(DrivenIndex index, Map<String, Document> expected, Random random) {
        String id = "d" + random.nextInt(400);
        if (random.nextInt(8) == 0) {
            index.delete(id);
            expected.remove(id);
        } else {
            String text = random.ints(1 + random.nextInt(6), 1, 40)
                    .mapToObj(n -> "w" + random.nextInt(n))
                    .collect(joining(" "));
            expected.put(id, new Document(id, random.nextInt(2000) - 1000, text, List.of(), Map.of()));
            index.send(expected.get(id));
        }
        switch (random.nextInt(150)) {
            case 0 -> index.rebuild();
            case 1 -> index.pass(Duration.ofMinutes(2));
            default -> {}
        }
    }

    private static void assertMatches(DrivenIndex index, Collection<Document> expected, Random random, String where) {
        assertThat(index.documents()).as(where).containsExactlyInAnyOrderElementsOf(expected);
        String word = "w" + random.nextInt(6);
        Window window = new Window(-random.nextInt(1500), 1 + random.nextInt(1500));
        Map<String, Long> counts = expected.stream()
                .filter(document -> document.time() >= window.from() && document.time() < window.to())
                .map(document ->
                        Stream.of(document.text().split(" ")).distinct().toList())
                .filter(words -> words.contains(word))
                .flatMap(List::stream)
                .filter(other -> !other.equals(word))
                .collect(groupingBy(other -> other, counting()));
        for (Plan plan : Plan.values()) {
            TopQuery query = new TopQuery(new Selection(word, window), 100, Measure.COUNT, 1, null, plan);
            List<RankedTerm> top = TopTerms.run(Instances.local(index.view(), Deadline.NONE), query)
                    .terms();
            assertThat(top.stream().collect(toMap(RankedTerm::term, RankedTerm::count)))
                    .as("%s, plan %s", where, plan)
                    .isEqualTo(counts);
        }
    }

    @Test
    void rejectsWhatItCannotIndexWithTheReasonAndGoesOn() {
        try (DrivenIndex index = new DrivenIndex(folder, 2, SMALL)) {
            String here = idIn(index.topics, 0);
            String elsewhere = idIn(index.topics, 1);
            Document good = document(here, 0, "kept");
            index.send(good);
            index.write(here.getBytes(UTF_8), "{\"text\": \"json\"}".getBytes(UTF_8));
            index.write(null, DOCUMENTS.encode(good));
            index.write(null, null);
            index.write("other".getBytes(UTF_8), DOCUMENTS.encode(good));
            index.write(new byte[] {(byte) 0xff}, null);
            index.send(document(elsewhere, 0, "misplaced"));
            index.delete(elsewhere);
            index.send(document(here, DrivenIndex.START + Duration.ofDays(2).toMillis(), "early"));
            index.send(document(here, 0, " "));
            index.send(document(here, 0, "x ".repeat(400_000)));
            index.tick();

            List<Rejection> rejections = index.rejections();
            assertThat(rejections)
                    .extracting(Rejection::reason)
                    .zipSatisfy(
                            List.of(
                                    "Expected an Avro Document",
                                    "no key",
                                    "no key",
                                    "key is not the id",
                                    "key is not the id",
                                    "belongs in partition 1, not 0",
                                    "belongs in partition 1, not 0",
                                    "ahead of the clock",
                                    "empty",
                                    "the limit is"),
                            (reason, part) -> assertThat(reason).contains(part));
            assertThat(rejections.get(0))
                    .extracting(Rejection::topic, Rejection::offset, Rejection::key, Rejection::value)
                    .containsExactly("test-documents", 1L, here, "{\"text\": \"json\"}".getBytes(UTF_8));
            assertThat(rejections.get(9).value()).hasSize(512 * 1024);
            assertThat(index.documents()).containsExactly(good);
            assertThat(index.entry().offset()).isEqualTo(11);
        }
    }

    @Test
    void aNewDocumentCostsOneWriteAndAnIdleShardNone() {
        try (DrivenIndex index = new DrivenIndex(folder, 1, SMALL)) {
            index.tick();
            index.changelog();
            IntStream.range(0, 10).forEach(n -> index.send(document("d" + n, n, "axle wheel")));
            assertThat(index.changelog()).hasSize(10);

            index.rebuild();
            passMinutes(index, 10);
            index.changelog();
            passMinutes(index, 100);
            assertThat(index.changelog()).isEmpty();
        }
    }

    @Test
    void expiredDocumentsLeaveTheStore() {
        try (DrivenIndex index =
                new DrivenIndex(folder, 1, new IndexSettings(Duration.ofHours(1), 1 << 20, 40, 2000))) {
            IntStream.range(0, 200).forEach(n -> index.send(document("d" + n, index.now(), "axle w" + n)));
            passMinutes(index, 30);
            assertThat(index.documents()).hasSize(200);

            passMinutes(index, 90);
            assertThat(index.documents()).isEmpty();
            assertThat(index.stored().keySet())
                    .extracting(key -> new String(key.get(), UTF_8))
                    .containsExactly("m", "v");
        }
    }

    @Test
    void aClosedShardIsWithdrawnAndFailsItsRebuild() {
        DrivenIndex index = new DrivenIndex(folder, 1, SMALL);
        index.send(document("a", 0, "axle"));
        index.tick();
        CompletableFuture<Void> rebuild = index.entry().rebuild().get();
        index.close();

        assertThat(index.published.entries()).isEmpty();
        assertThat(rebuild)
                .failsWithin(Duration.ZERO)
                .withThrowableThat()
                .withCauseInstanceOf(StaleSnapshotException.class);
    }

    private static void passMinutes(DrivenIndex index, int minutes) {
        IntStream.range(0, minutes).forEach(minute -> index.pass(Duration.ofMinutes(1)));
    }

    private static String idIn(Topics topics, int shard) {
        return IntStream.range(0, 100)
                .mapToObj(n -> "d" + n)
                .filter(id -> topics.shardOf(id) == shard)
                .findFirst()
                .orElseThrow();
    }

    private static Document document(String id, long time, String text) {
        return new Document(id, time, text, List.of(), Map.of());
    }
}
