package dev.cooccur.index.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.testing.MemoryStorage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a shard makes of its store and its local files after a crash. */
class ShardRecoveryTest {
    private static final IndexSettings SMALL = new IndexSettings(null, 0, 50, 500);

    private final MemoryStorage storage = new MemoryStorage();

    @TempDir
    Path folder;

    @Test
    void everyPrefixOfTheWritesOfSealsMergesAndPurgesIsAWholeShard() {
        OneShard live = open(storage, null);
        fill(live);
        live.settle();
        for (int i = 0; i < 300; i += 3) {
            live.add("d" + i, -i, "axle replaced");
            live.shard().delete("d" + (i + 1));
        }
        Map<Long, String> expected = live.search("axle");

        for (MemoryStorage left : prefixesOf(live::rebuild)) {
            OneShard restarted = open(left, null);
            assertThat(restarted.search("axle")).isEqualTo(expected);
            restarted.rebuild();
            assertHoldsNothingElse(left, expected.size());
        }
    }

    @Test
    void everyPrefixOfANewAnalysisEndsUnderItWithTheSameSequenceNumbers() {
        OneShard live = open(storage, null);
        fill(live);
        live.rebuild();
        live.add("open", 0, "axle wheel hub");
        live.shard().delete("d7");
        Map<Long, String> expected = live.search("axle");
        int segments = live.stats().segments();

        usePhrases(live.context());
        assertThat(live.stats().staleDocuments()).isEqualTo(expected.size());
        assertThatThrownBy(() -> live.search("axle"))
                .isInstanceOf(StaleSnapshotException.class)
                .hasMessageContaining("0% of the window");
        List<MemoryStorage> prefixes = prefixesOf(live::settle);

        assertThat(live.stats().segments()).as("more terms need more segments").isGreaterThan(segments + 1);
        for (MemoryStorage left : prefixes) {
            IndexContext context = OneShard.context(SMALL, Runnable::run);
            usePhrases(context);
            OneShard restarted = OneShard.open(left, null, context);
            restarted.settle();
            assertThat(restarted.stats().staleDocuments()).isZero();
            assertThat(restarted.search("=\"axle wheel\"")).isEqualTo(expected);
            assertHoldsNothingElse(left, expected.size());
        }
    }

    @Test
    void missingAndDamagedFilesAreMadeAgainAndLeftoversGo() throws IOException {
        OneShard first = open(storage, folder);
        fill(first);
        first.rebuild();
        Map<Long, String> expected = first.search("w3");
        first.shard().close();
        List<Path> files = files();
        for (int i = 0; i < files.size(); i++) {
            byte[] bytes = Files.readAllBytes(files.get(i));
            bytes[bytes.length / 2] ^= 1;
            Files.delete(files.get(i));
            if (i % 3 > 0) {
                Files.write(files.get(i), bytes);
            }
        }
        Files.writeString(folder.resolve("half-written.tmp"), "");

        OneShard second = open(storage, folder);

        assertThat(second.search("w3")).isEqualTo(expected);
        assertThat(files()).hasSize(2 * second.stats().segments()).isEqualTo(files);
    }

    @Test
    void aRestartWithItsFilesReadsNoChunk() {
        OneShard first = open(storage, folder);
        fill(first);
        first.rebuild();
        first.shard().close();
        storage.chunks.replaceAll((key, bytes) -> new byte[0]);

        assertThat(open(storage, folder).search("axle")).hasSize(300);
    }

    @Test
    void theFilesOfAnAbortedSegmentAreNotTakenForThoseOfAnother() {
        OneShard aborted = open(new MemoryStorage(), folder);
        aborted.add("d", 0, "axle");
        aborted.rebuild();
        OneShard elsewhere = open(storage, null);
        elsewhere.add("d", 0, "horn");
        elsewhere.rebuild();

        assertThat(open(storage, folder).search("horn")).containsValue("d");
    }

    private List<MemoryStorage> prefixesOf(Runnable work) {
        List<MemoryStorage> prefixes = new ArrayList<>();
        storage.afterEachWrite(() -> prefixes.add(storage.copy()));
        work.run();
        assertThat(prefixes).hasSizeGreaterThan(20);
        return prefixes;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static void assertHoldsNothingElse(MemoryStorage storage, int documents) {
        assertThat(storage.documents).hasSize(documents);
        assertThat(storage.tombstones).isEmpty();
        assertThat(storage.storedSegments())
                .containsExactlyInAnyOrderElementsOf(storage.manifest().segments().stream()
                        .map(SegmentInfo::id)
                        .toList());
    }

    private static void usePhrases(IndexContext context) {
        context.useAnalysis(1, new TextAnalyzer(new AnalysisSettings(Language.ENGLISH, List.of(), false, 2)));
    }

    private static void fill(OneShard shard) {
        for (int i = 0; i < 300; i++) {
            shard.add("d" + i, i * 7L % 100, "axle wheel w" + i % 10);
        }
    }

    private static OneShard open(MemoryStorage storage, Path folder) {
        return OneShard.open(storage, folder, OneShard.context(SMALL, Runnable::run));
    }
}
