package dev.cooccur.index.shard;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.RowTails;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.testing.MemoryStorage;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SegmentFormatTest {
    /**
     * The stored segment is generated: document d has the id "d" + d, the time d - 100, and the term "t" + n for each
     * n up to 100 with d % 5 == n % 5, "every20" if 20 divides d, and "é" if d is 7.
     */
    private static final SegmentInfo VERSION_1 = new SegmentInfo(0, 0, 400, 400, 102, 8021, -100, 299);

    @Test
    void aSegmentOfVersion1StillReads() throws IOException {
        MemoryStorage storage = storedVersion1();

        SealedSegment segment = SegmentFormat.readSegment(storage, VERSION_1);
        IdTable ids = SegmentFormat.readIds(storage, VERSION_1);

        assertThat(ids.sequence(ids.find(IdTable.fingerprint("d123"), 400, document -> true)))
                .isEqualTo(123);
        assertThat(segment.time(123)).isEqualTo(23);
        assertThat(segment.postings(segment.find("é")).get(0)).isEqualTo(7);
        assertThat(segment.largeLists().matrix().get(segment.find("t5"), segment.find("t10")))
                .isEqualTo(80);
        int term = segment.find("every20");
        FilterShape shape = segment.filterShape(term);
        DocList postings = segment.postings(term);
        assertThat(shape.ratio()).isEqualTo(2);
        assertThat(segment.bound(term, CardinalityFilter.of(shape, postings.values(), postings.from(), postings.to())))
                .isEqualTo(20);
    }

    @Test
    void aLaterVersionAndADamagedPartAreNamed() throws IOException {
        MemoryStorage storage = storedVersion1();
        storage.chunk(0, SegmentPart.IDS, 0)[0] = 2;
        storage.chunk(0, SegmentPart.POSTINGS, 0)[20]++;

        assertThatThrownBy(() -> SegmentFormat.readIds(storage, VERSION_1)).hasMessageContaining("format version 2");
        assertThatThrownBy(() -> SegmentFormat.readSegment(storage, VERSION_1))
                .hasMessage("part POSTINGS of segment 0 fails its checksum");
    }

    @Test
    void postingsAreAsTheGrammarsExampleSays() {
        TestIndex index = new TestIndex(1);
        IntStream.range(0, 205).forEach(d -> {
            List<String> terms = d == 3 || d == 4 || d == 204 ? List.of("x") : List.of();
            index.add(new Document("d" + d, d, "", terms, Map.of()));
        });
        index.rebuild();
        MemoryStorage storage = index.storages().get(0);

        byte[] body = PartStore.read(storage, storage.storedSegments().get(0), SegmentPart.POSTINGS);

        assertThat(HexFormat.ofDelimiter(" ").formatHex(body)).isEqualTo("03 03 01 c8 01");
    }

    @Test
    void listedCellsEndTheMatrixAndAreReadBack() {
        TestIndex index =
                new TestIndex(1, new IndexSettings(null, 1 << 30, 1 << 15, 1 << 20), AnalysisSettings.DEFAULT);
        IntStream.range(0, 500).forEach(d -> {
            List<String> terms = d < 2 ? List.of("all", "pair") : List.of("all", "t" + d % 100, "only" + d);
            index.add(new Document("d" + d, d, "", terms, Map.of()));
        });
        index.rebuild();
        MemoryStorage storage = index.storages().get(0);
        SegmentInfo info = storage.manifest().segments().get(0);

        byte[] body = PartStore.read(storage, info.id(), SegmentPart.MATRIX);
        SealedSegment segment = SegmentFormat.readSegment(storage, info);

        RowTails tails = segment.largeLists().tails();
        int last = tails.counts().length - 1;
        assertThat(tails.bounds()[0]).isOne();
        assertThat(tails.listed().length(0))
                .isEqualTo(101 + 1 - segment.largeLists().size());
        assertThat(HexFormat.of().formatHex(body))
                .endsWith("%08x%08x%08x".formatted(0, tails.listed().values()[last], tails.counts()[last]));
        assertThat(tails.listed().values()[0]).isEqualTo(segment.find("pair"));
        assertThat(tails.counts()[0]).isEqualTo(2);
    }

    @Test
    void aLongPartIsCutIntoChunksAndJoinedAgain() {
        byte[] body = new byte[2 * ShardStorage.MAX_CHUNK_BYTES];
        new Random(1).nextBytes(body);
        MemoryStorage storage = new MemoryStorage();
        List<Chunk> chunks = PartStore.chunks(SegmentPart.MATRIX, body);
        chunks.forEach(chunk -> storage.putChunk(0, chunk.part(), chunk.number(), chunk.bytes()));

        assertThat(chunks).hasSize(3);
        assertThat(Arrays.equals(PartStore.read(storage, 0, SegmentPart.MATRIX), body))
                .isTrue();
    }

    private static MemoryStorage storedVersion1() throws IOException {
        MemoryStorage storage = new MemoryStorage();
        try (InputStream in = SegmentFormatTest.class.getResourceAsStream("segment-v1.txt")) {
            new String(in.readAllBytes(), US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", 2))
                    .forEach(line -> storage.putChunk(
                            0,
                            SegmentPart.valueOf(line[0]),
                            0,
                            Base64.getDecoder().decode(line[1])));
        }
        return storage;
    }
}
