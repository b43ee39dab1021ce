package dev.cooccur.index.format;

import static dev.cooccur.index.testing.Segments.seal;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.testing.MemoryStorage;
import dev.cooccur.index.testing.TestIndex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteArrayDataInput;
import org.junit.jupiter.api.Test;

class SegmentFormatTest {
    /**
     * The stored segment is generated: document d has the id "d" + d, the time d - 100, and the term "t" + n for each
     * n up to 100 with d % 5 == n % 5, "every20" if 20 divides d, and "é" if d is 7.
     */
    private static final SegmentInfo VERSION_1 = new SegmentInfo(0, 0, 400, 400, 102, 8021, -100, 299, 1, 0, 0, 0);

    @Test
    void aSegmentOfVersion1StillReads() throws IOException {
        MemoryStorage storage = storedVersion1();

        SealedSegment segment = seal(SegmentFormat.readLists(storage, VERSION_1));
        IdTable ids = SegmentFormat.readIds(storage, VERSION_1);

        assertThat(ids.address(ids.find(IdTable.fingerprint("d123"), 400, document -> true)))
                .isEqualTo(DocumentAddress.of(123, 123));
        assertThat(segment.time(123)).isEqualTo(23);
        assertThat(segment.postings(segment.find("é")).get(0)).isEqualTo(7);
        assertThat(segment.frequency(segment.find("every20"))).isEqualTo(20);
        assertThat(segment.largeLists().matrix().get(segment.find("t5"), segment.find("t10")))
                .isEqualTo(80);
    }

    @Test
    void aLaterVersionAndADamagedPartAreNamed() throws IOException {
        MemoryStorage storage = storedVersion1();
        storage.chunk(0, SegmentPart.IDS, 0)[0] = 3;
        storage.chunk(0, SegmentPart.POSTINGS, 0)[20]++;

        assertThatThrownBy(() -> SegmentFormat.readIds(storage, VERSION_1)).hasMessageContaining("format version 3");
        assertThatThrownBy(() -> SegmentFormat.readLists(storage, VERSION_1))
                .hasMessage("part POSTINGS of segment 0 fails its checksum");
    }

    @Test
    void thePartsAreAsTheGrammarSays() {
        TestIndex index = new TestIndex(1);
        IntStream.range(0, 205).forEach(d -> {
            List<String> terms = d == 3 || d == 4 || d == 204 ? List.of("axle") : List.of();
            index.add(new Document("d" + d, 200L * d, "", d == 1 ? List.of("axe") : terms, Map.of()));
        });
        index.rebuild();
        MemoryStorage storage = index.storages().get(0);
        SegmentInfo info = storage.manifest().segments().get(0);

        assertThat(hex(storage, info, SegmentPart.POSTINGS))
                .isEqualTo("00 03 61 78 65 01 01 02 02 6c 65 03 03 01 c8 01");
        assertThat(hex(storage, info, SegmentPart.TIMES)).startsWith("00 c8 01 c8 01");
        assertThat(hex(storage, info, SegmentPart.IDS)).matches("(.. ){4}00 00 (.. ){4}02 01 (.. ){4}02 02 .*");
    }

    @Test
    void aLongPartIsCutIntoChunksAndJoinedAgain() {
        byte[] body = new byte[2 * ShardStorage.MAX_CHUNK_BYTES];
        new Random(1).nextBytes(body);
        MemoryStorage storage = new MemoryStorage();
        StoredPart part = new StoredPart(SegmentPart.POSTINGS, ByteBuffer.wrap(body));
        IntStream.range(0, part.chunks()).forEach(number -> part.putChunk(storage, 0, number));
        SegmentInfo info = new SegmentInfo(0, 0, 0, 0, 0, 0, 0, 0, SegmentFormat.VERSION, 0, 0, 0);

        assertThat(storage.chunks).hasSize(3);
        assertThat(Arrays.equals(read(storage, info, SegmentPart.POSTINGS), body))
                .isTrue();
    }

    private static String hex(MemoryStorage storage, SegmentInfo info, SegmentPart part) {
        return HexFormat.ofDelimiter(" ").formatHex(read(storage, info, part));
    }

    private static byte[] read(MemoryStorage storage, SegmentInfo info, SegmentPart part) {
        ByteArrayDataInput in = StoredPart.read(storage, info, part);
        byte[] body = new byte[in.length()];
        in.readBytes(body, 0, body.length);
        return body;
    }

    /** Each line is the name of a part, and its only chunk in Base64. */
    private static MemoryStorage storedVersion1() throws IOException {
        MemoryStorage storage = new MemoryStorage();
        try (InputStream in = SegmentFormatTest.class.getResourceAsStream("segment-v1.txt")) {
            List<String> lines = new String(in.readAllBytes(), US_ASCII).lines().toList();
            for (SegmentPart part : SegmentPart.values()) {
                lines.stream()
                        .filter(line -> line.startsWith(part + " "))
                        .map(line -> Base64.getDecoder().decode(line.substring(line.indexOf(' ') + 1)))
                        .forEach(chunk -> storage.putChunk(0, part, 0, chunk));
            }
        }
        return storage;
    }
}
