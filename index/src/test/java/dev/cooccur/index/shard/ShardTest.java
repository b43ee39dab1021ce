package dev.cooccur.index.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentPart;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.testing.MemoryStorage;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.index.testing.Workload;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    private static final TextAnalyzer ANALYZER = new TextAnalyzer(AnalysisSettings.DEFAULT);

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void holdsWhatWasGivenThroughAnyChanges(long seed) {
        TestIndex index = new TestIndex(2);
        Workload workload = new Workload(seed, index);
        for (int round = 0; round < 6; round++) {
            workload.change(500);
            assertHoldsItsDocuments(index);
            for (int i = 0; i < 20; i++) {
                String q = workload.query();
                Window window = workload.window();
                assertThat(search(index.view(), q, window))
                        .as("seed %d, q=%s, %s", seed, q, window)
                        .containsExactlyInAnyOrderElementsOf(index.hits(q, window).stream()
                                .map(hit -> hit.document().id())
                                .toList());
            }
        }
    }

    @ParameterizedTest(name = "after {0} punctuations")
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aCrashInTheMiddleOfARebuildLosesNothingAndLeavesNothing(int punctuations) {
        TestIndex index = new TestIndex(1, new IndexSettings(null, 1L << 30, 4000, 1 << 20), AnalysisSettings.DEFAULT);
        Workload workload = new Workload(punctuations, index);
        for (int i = 0; i < 11_000; i++) {
            index.add(workload.document("d" + i));
        }
        index.rebuild();
        // More than one slice of purged documents, so that the crash can fall inside the sweep.
        for (int i = 0; i < 10_000; i++) {
            index.delete("d" + i);
        }
        for (int i = 0; i < punctuations; i++) {
            index.maintain();
        }

        index.restart();
        assertHoldsItsDocuments(index);
        index.rebuild();

        MemoryStorage storage = index.storages().get(0);
        assertThat(storage.documents).hasSize(1000);
        assertThat(storage.tombstones).isEmpty();
        assertThat(storage.storedSegments())
                .containsExactly(storage.manifest().segments().get(0).id());
    }

    @Test
    void chunksOfASegmentThatTheManifestNeverListedAreRemoved() {
        TestIndex index = new TestIndex(1);
        index.storages().get(0).putChunk(7, SegmentPart.POSTINGS, 0, new byte[] {1});
        index.restart();
        index.settle();
        assertThat(index.storages().get(0).chunks).isEmpty();
    }

    @Test
    void aDeletionDuringTheBuildCarriesOverToTheNewSegment() {
        Queue<Runnable> builds = new ArrayDeque<>();
        IndexContext context = new IndexContext(TestIndex.SMALL_SEGMENTS, ANALYZER, builds::add);
        MemoryStorage storage = new MemoryStorage();
        Shard shard = Shard.open(0, storage, context, 0);
        shard.add(document("kept", 1, "axle"), List.of("axle"), 0);
        shard.add(document("gone", 2, "axle"), List.of("axle"), 0);
        var unused = shard.rebuild();
        shard.maintain(0);

        shard.delete("gone");
        builds.remove().run();
        shard.maintain(0);

        for (Shard each : List.of(shard, Shard.open(0, storage, context, 0))) {
            assertThat(each.snapshot().stats(0))
                    .extracting(ShardStats::documents, ShardStats::segments, ShardStats::deletedDocuments)
                    .containsExactly(1L, 1, 1L);
            assertThat(search(new IndexView(context, List.of(each.snapshot()), 0), "axle", Window.ALL_TIME))
                    .containsExactly("kept");
        }
    }

    @Test
    void aShardThatWaitsItsTurnIsNotSealedUntilAllAreQuiet() {
        TestIndex index = new TestIndex(2, IndexSettings.of(null, 1L << 30), AnalysisSettings.DEFAULT);
        for (int i = 0; i < 1000; i++) {
            index.add(0, document("d" + i, i, "axle"));
        }

        index.advanceClock(1000);
        index.add(1, document("other", 0, "axle"));
        index.settle();
        assertThat(index.storages().get(0).manifest().segments()).isEmpty();

        index.advanceClock(1000);
        index.settle();
        assertThat(index.storages().get(0).manifest().segments()).hasSize(1);
    }

    @Test
    void idsWithTheSameFingerprintStayApart() {
        Map<Integer, String> seen = new HashMap<>();
        String second;
        String first;
        int i = 0;
        do {
            second = "id" + i++;
            first = seen.put(IdTable.fingerprint(second), second);
        } while (first == null);

        TestIndex index = new TestIndex(1);
        index.add(document(first, 1, "one"));
        index.add(document(second, 2, "two"));
        assertHoldsItsDocuments(index);
        index.rebuild();
        index.delete(second);
        assertHoldsItsDocuments(index);
        assertThat(index.snapshots().get(0).find(second, index.now())).isNull();
    }

    @Test
    void anIdleShardWritesNothing() {
        TestIndex index = new TestIndex(1);
        new Workload(1, index).change(1500);
        index.advanceClock(Duration.ofHours(1).toMillis());
        index.settle();
        long writes = index.storages().get(0).writes();

        index.advanceClock(Duration.ofDays(1).toMillis());
        index.settle();

        assertThat(index.storages().get(0).writes()).isEqualTo(writes);
    }

    @Test
    void aTrickleOfDocumentsIsRewrittenALogarithmicNumberOfTimes() {
        TestIndex index = new TestIndex(1);
        Workload workload = new Workload(1, index);
        int seals = 256;
        for (int i = 0; i < seals * 4; i++) {
            index.add(workload.document("d" + i));
            if (i % 4 == 3) {
                index.advanceClock(Duration.ofMinutes(1).toMillis());
                index.settle();
            }
        }
        MemoryStorage storage = index.storages().get(0);
        long stored = storage.chunks.values().stream()
                .mapToLong(bytes -> bytes.length)
                .sum();

        // Rewriting everything at each seal would come to about seals / 2 times what is stored.
        assertThat(storage.chunkBytesWritten()).isLessThan(20 * stored);
        assertThat(storage.manifest().segments()).hasSizeLessThan(8);
    }

    @Test
    void expiredDocumentsLeaveAnswersAtOnceAndThenTheStoreAndTheVocabulary() {
        IndexSettings settings = new IndexSettings(Duration.ofHours(1), 1L << 30, 200, 20_000);
        TestIndex index = new TestIndex(1, settings, AnalysisSettings.DEFAULT);
        index.add(document("old", index.now() - Duration.ofMinutes(59).toMillis(), "expiring"));
        index.add(document("new", index.now(), "fresh"));
        index.add(document("late", index.now() - Duration.ofMinutes(61).toMillis(), "expired"));
        index.rebuild();
        assertThat(index.context().vocabulary().size()).isEqualTo(2);

        index.advanceClock(Duration.ofMinutes(2).toMillis());
        assertThat(search(index.view(), null, Window.ALL_TIME)).containsExactly("new");
        assertThat(index.snapshots().get(0).find("old", index.now())).isNull();

        index.advanceClock(Duration.ofMinutes(59).toMillis());
        index.settle();
        assertThat(index.storages().get(0).documents).isEmpty();
        assertThat(index.storages().get(0).chunks).isEmpty();
        assertThat(index.context().vocabulary().size()).isZero();
        assertThat(index.context().cachedBytes()).isLessThan(1024);
    }

    @Test
    void aSnapshotOutlastsTheRebuildThatReplacesItsSegments() {
        TestIndex index = new TestIndex(1);
        index.add(document("first", 1, "axle"));
        index.rebuild();
        IndexView before = index.view();

        index.add(document("second", 2, "axle"));
        index.rebuild();

        assertThat(search(before, "axle", Window.ALL_TIME)).containsExactly("first");
    }

    private static void assertHoldsItsDocuments(TestIndex index) {
        List<Document> expected =
                index.documents(Window.ALL_TIME).stream().map(Plain::document).toList();
        List<ShardSnapshot> shards = index.snapshots();
        Map<String, Document> exported = new HashMap<>();
        shards.forEach(shard -> shard.forEachDocument(
                index.now(),
                document -> assertThat(exported.put(document.id(), document)).isNull()));
        assertThat(exported).hasSameSizeAs(expected);
        for (Document document : expected) {
            assertThat(exported.get(document.id())).isEqualTo(document);
            assertThat(shards.get(index.shardOf(document.id())).find(document.id(), index.now()))
                    .isEqualTo(document);
        }
        assertThat(index.view().newestTime())
                .isEqualTo(expected.stream().mapToLong(Document::time).max());
        assertThat(index.view().oldestTime())
                .isEqualTo(expected.stream().mapToLong(Document::time).min());
    }

    private static List<String> search(IndexView view, String q, Window window) {
        List<String> ids = new ArrayList<>();
        for (Slice slice : view.slices(window)) {
            var hits = slice.match(view.parse(q), Deadline.NONE).list();
            for (int i = 0; i < hits.size(); i++) {
                ids.add(slice.document(hits.get(i)).id());
            }
        }
        return ids;
    }

    private static Document document(String id, long time, String text) {
        return new Document(id, time, text, List.of(), Map.of());
    }
}
