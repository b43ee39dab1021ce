package dev.cooccur.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.cooccur.index.Document;
import dev.cooccur.index.format.DocumentAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocumentBlockTest {
    /** Pairs that share their first bytes in UTF-8, so that an id's shared start can end inside a character. */
    private static final List<String> LETTERS = List.of("a", "\0", "é", "è", "燃", "燈", "😀", "😁");

    private static final long[] TIMES = {0, -1, 1_700_000_000_000L, Long.MIN_VALUE, Long.MAX_VALUE};

    @Test
    void everyDocumentComesBackAtItsOffsetAlsoAfterAPurge() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Document[] expected = new Document[DocumentAddress.MAX_BLOCK_DOCUMENTS];
            BlockWriter writer = new BlockWriter();
            for (int offset = random.nextInt(3); offset < expected.length; offset += 1 + random.nextInt(1 + seed)) {
                expected[offset] = document(random);
                writer.add(offset, expected[offset]);
            }

            DocumentBlock block = DocumentBlock.decode(writer.encode());
            DocumentBlock purged = DocumentBlock.decode(
                    block.without(offset -> offset % 3 == 0).encode());

            for (int offset = 0; offset < expected.length; offset++) {
                assertThat(block.document(offset)).as("seed %d", seed).isEqualTo(expected[offset]);
                assertThat(purged.document(offset))
                        .as("seed %d", seed)
                        .isEqualTo(offset % 3 == 0 ? null : expected[offset]);
            }
        }
    }

    @Test
    void readsABlockInRows() {
        byte[] rows = HexFormat.of()
                .parseHex("0000000013c3015b620d745c18b176046964000202610000"
                        + "0500000013c3015b620d745c18b176046964000202620000");
        byte[] frame = Zstd.compress(rows);
        byte[] value = ByteBuffer.allocate(5 + frame.length)
                .put((byte) 2)
                .putInt(rows.length)
                .put(frame)
                .array();

        assertThat(DocumentBlock.isBlock(value)).isTrue();
        assertThat(DocumentBlock.decode(value).document(5)).isEqualTo(new Document("id", 0, "b", List.of(), Map.of()));
    }

    @Test
    void aFrameThatIsNotZstdIsDamage() {
        BlockWriter writer = new BlockWriter();
        writer.add(0, new Document("id", 0, "text", List.of(), Map.of()));
        byte[] value = writer.encode();
        Arrays.fill(value, 3, 7, (byte) 0);

        assertThatThrownBy(() -> DocumentBlock.decode(value)).isInstanceOf(DamagedStoreException.class);
    }

    private static Document document(Random random) {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        strings(random).forEach(name -> fields.put(name, strings(random)));
        return new Document(
                string(random, 4),
                TIMES[random.nextInt(TIMES.length)],
                random.nextInt(4) == 0 ? null : string(random, 100),
                strings(random),
                fields);
    }

    private static List<String> strings(Random random) {
        return Stream.generate(() -> string(random, 80))
                .limit(random.nextInt(3))
                .toList();
    }

    private static String string(Random random, int longest) {
        return random.ints(random.nextInt(longest + 1), 0, LETTERS.size())
                .mapToObj(LETTERS::get)
                .collect(Collectors.joining());
    }
}
