package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.input.bytes.CleanUtf8;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Random documents, saved in a random way by a writer that shares no code with the reader. */
class ReadingPropertiesTest {
    private static final long FIRST_SEED = Long.getLong("seed", 0);
    private static final int SEEDS = Integer.getInteger("seeds", 250);
    private static final List<String> PIECES = List.of(
            "door", "Tür", "東京", "😀", " ", " ", ",", ";", "|", "\t", "\"", "\"\"", "\n", "\\", "{", "}", "]", "'",
            "text", "1");
    private static final List<String> TIME_STYLES = List.of(
            "uuuu-MM-dd'T'HH:mm:ssXXX",
            "uuuu-MM-dd HH:mm:ss",
            "dd.MM.uuuu HH:mm:ss",
            "M/d/uu h:mm:ss a",
            "d-MMM-uu H:mm:ss",
            "EEE, d MMM uuuu HH:mm:ss Z",
            "EEE MMM dd HH:mm:ss Z uuuu",
            "uuuuMMddHHmmss");

    @Test
    void everySavedFormGivesTheSameDocuments() throws IOException {
        for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            Random random = new Random(seed * 7919);
            List<Document> documents = documents(random);
            String text = write(documents, random);
            Reading read = Reading.of(DocumentReader.open(
                    inPieces(save(text, random), random), ReadOptions.forRequest(Map.of("field", List.of("make")))));
            assertThat(read.faults()).as("seed %d:%n%s", seed, text).isEmpty();
            assertThat(read.documents()).as("seed %d:%n%s", seed, text).isEqualTo(documents);
        }
    }

    @Test
    void damagedInputGivesValidDocumentsRejectionsOrARefusal() {
        int documents = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + 3L * SEEDS; seed++) {
            Random random = new Random(seed * 7919);
            try {
                byte[] bytes = save(write(documents(random), random), random);
                for (int i = random.nextInt(12); i >= 0; i--) {
                    bytes[random.nextInt(bytes.length)] =
                            random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
                }
                for (Document document : Reading.upload(bytes).documents()) {
                    assertThat(Reading.upload(DocumentJson.toString(document)).documents())
                            .as("seed %d", seed)
                            .containsExactly(document);
                    documents++;
                }
            } catch (UnreadableInputException refusal) {
                assertThat(refusal.getMessage())
                        .as("seed %d", seed)
                        .isNotBlank()
                        .doesNotContain("null");
            } catch (IOException | RuntimeException crash) {
                throw new AssertionError("seed " + seed, crash);
            }
        }
        assertThat(documents).isGreaterThan(SEEDS);
    }

    private static List<Document> documents(Random random) {
        List<Document> documents = new ArrayList<>();
        for (int i = random.nextInt(12); i >= 0; i--) {
            // The last is on the 28th of a month, which settles the order of every date.
            long seconds = i == 0 ? 1_701_129_600 : random.nextLong(1_000_000_000, 1_700_000_000);
            documents.add(new Document(
                    "d" + i, seconds * 1000, phrase(random), List.of(), Map.of("make", List.of(phrase(random)))));
        }
        return documents;
    }

    private static String phrase(Random random) {
        StringBuilder phrase = new StringBuilder();
        for (int i = random.nextInt(8); i >= 0; i--) {
            phrase.append(pick(PIECES, random));
        }
        return phrase.toString().isBlank() ? "x" : phrase.toString().strip();
    }

    private static String write(List<Document> documents, Random random) {
        if (random.nextInt(3) == 0) {
            List<String> objects =
                    documents.stream().map(DocumentJson::toString).toList();
            return random.nextBoolean()
                    ? "[" + String.join(pick(List.of(",", ",\n"), random), objects) + "]"
                    : String.join("\n", objects);
        }
        String delimiter = pick(List.of(",", ";", "\t", "|"), random);
        DateTimeFormatter times = DateTimeFormatter.ofPattern(pick(TIME_STYLES, random), Locale.ENGLISH)
                .withZone(ZoneOffset.UTC);
        boolean quoteAll = random.nextBoolean();
        List<List<String>> rows = new ArrayList<>();
        if (random.nextBoolean()) {
            rows.add(List.of("Tickets, all of them"));
        }
        rows.add(List.of(
                "ID",
                pick(List.of("Body", " description"), random),
                pick(List.of("created_at", "DATE"), random),
                "Make"));
        for (Document document : documents) {
            if (random.nextInt(5) == 0) {
                rows.add(random.nextBoolean() ? List.of() : List.of("", "", "", ""));
            }
            rows.add(List.of(
                    document.id(),
                    document.text(),
                    times.format(Instant.ofEpochMilli(document.time())),
                    document.fields().get("make").get(0)));
        }
        return rows.stream()
                .map(row -> row.stream()
                        .map(cell -> quoteAll || cell.contains(delimiter) || cell.contains("\"") || cell.contains("\n")
                                ? '"' + cell.replace("\"", "\"\"") + '"'
                                : cell)
                        .collect(Collectors.joining(delimiter)))
                .collect(Collectors.joining("\n"));
    }

    private static byte[] save(String text, Random random) throws IOException {
        String ended =
                (text + pick(List.of("", "\n"), random)).replace("\n", pick(List.of("\n", "\r\n", "\r"), random));
        byte[] bytes = (pick(List.of("", "\ufeff"), random) + ended)
                .getBytes(pick(List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE"), random));
        return random.nextInt(4) == 0 ? Reading.gzip(bytes) : bytes;
    }

    private static InputStream inPieces(byte[] bytes, Random random) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(9)));
            }
        };
    }

    @Test
    void cleaningDoesNotDependOnWhereReadsEnd() throws IOException {
        for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            Random random = new Random(seed * 7919);
            String text = phrase(random) + "\r\n" + phrase(random) + "\r\r\n" + phrase(random);
            try (InputStream clean = new CleanUtf8(inPieces(text.getBytes(UTF_8), random), 1 + random.nextInt(9))) {
                assertThat(new String(clean.readAllBytes(), UTF_8))
                        .as("seed %d", seed)
                        .isEqualTo(text.replaceAll("\r\n?", "\n"));
            }
        }
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
