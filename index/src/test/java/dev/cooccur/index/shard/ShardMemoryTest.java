package dev.cooccur.index.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.testing.MemoryStorage;
import dev.cooccur.index.testing.TestIndex;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A shard under the smallest budget, with documents whose terms are all new. */
class ShardMemoryTest {
    private static final IndexSettings SMALLEST = IndexSettings.of(null, 0);
    private static final int TERMS_PER_DOCUMENT = 1000;
    private static final int DOCUMENTS = 400;

    private final MemoryStorage storage = new MemoryStorage();

    @Test
    void indexingWaitsForSealsAndNeverForAMerge() {
        List<Runnable> mergesNeverRun = new ArrayList<>();
        IndexContext context = new IndexContext(
                SMALLEST,
                new TextAnalyzer(AnalysisSettings.DEFAULT),
                task -> new Thread(task).start(),
                mergesNeverRun::add,
                Runnable::run);
        MemoryBudget memory = context.memory();
        OneShard shard = OneShard.open(storage, null, context);
        long mostUnsealed = 0;
        long mostReserved = 0;

        for (int i = 0; i < DOCUMENTS; i++) {
            add(shard, i);
            mostUnsealed = Math.max(mostUnsealed, shard.stats().openDocuments());
            mostReserved = Math.max(mostReserved, memory.usedBytes(MemoryUse.OPEN_SEGMENTS));
            if (i == DOCUMENTS / 4) {
                var unused = shard.shard().rebuild();
                shard.shard().delete("d0");
                shard.shard().maintain(0);
            }
        }

        // An unsealed term takes about 100 bytes.
        assertThat(mostUnsealed * TERMS_PER_DOCUMENT * 100).isLessThan(2 * memory.limitBytes(MemoryUse.OPEN_SEGMENTS));
        assertThat(mergesNeverRun).hasSize(1);
        assertThat(mostReserved).isGreaterThan(memory.limitBytes(MemoryUse.OPEN_SEGMENTS) / 4);
    }

    @Test
    void segmentsGrowNoLargerThanABuildMayBe() {
        OneShard shard = OneShard.open(storage, null, OneShard.context(SMALLEST, Runnable::run));
        MemoryBudget memory = shard.context().memory();
        IntStream.range(0, DOCUMENTS).forEach(i -> add(shard, i));

        shard.rebuild();

        long limit = memory.limitBytes(MemoryUse.BUILDS);
        List<SegmentInfo> segments = storage.manifest().segments();
        assertThat(segments).hasSizeGreaterThan(1).allMatch(info -> info.size().buildBytes() <= limit);
        assertThat(segments.get(0).size().buildBytes()).isGreaterThan(limit / 2);
        assertThat(memory.usedBytes()).isEqualTo(memory.usedBytes(MemoryUse.TERMS));
        add(shard, DOCUMENTS);
        shard.shard().maintain(0);
        shard.shard().close();
        assertThat(memory.usedBytes()).as("a closed shard gives all back").isLessThan(1024);
    }

    @Test
    void underRetentionAnEndlessStreamOfNewTermsLevelsOff() {
        IndexSettings settings = new IndexSettings(Duration.ofMinutes(10), 0, 100, 20_000);
        TestIndex index = new TestIndex(1, settings, AnalysisSettings.DEFAULT);
        long[] mostTerms = new long[3];
        long[] mostStored = new long[3];
        for (int minute = 0; minute < 90; minute++) {
            for (int i = 0; i < 50; i++) {
                String id = "m" + (1000 + minute) + "x" + i;
                index.add(new Document(id, index.now(), null, List.of("line", id), Map.of()));
            }
            index.advanceClock(60_000);
            index.settle();
            MemoryStorage stored = index.storages().get(0);
            long bytes = stored.chunks.values().stream()
                    .mapToLong(chunk -> chunk.length)
                    .sum();
            int third = minute / 30;
            mostTerms[third] =
                    Math.max(mostTerms[third], index.context().vocabulary().size());
            mostStored[third] = Math.max(mostStored[third], bytes + stored.documents.size());
        }

        assertThat(mostTerms[2]).isBetween(500L, mostTerms[0] * 5 / 4);
        assertThat(mostStored[2]).isBetween(500L, mostStored[0] * 5 / 4);
    }

    private static void add(OneShard shard, int number) {
        List<String> terms = IntStream.range(0, TERMS_PER_DOCUMENT)
                .mapToObj(term -> "t" + number + "-" + term)
                .toList();
        shard.shard().add(new Document("d" + number, number, "", List.of(), Map.of()), terms, 0);
    }
}
