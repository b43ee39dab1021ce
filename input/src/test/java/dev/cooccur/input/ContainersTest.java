package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.github.luben.zstd.Zstd;
import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContainersTest {
    private static final byte[] TABLE = "date,text\n2024-03-25,Tür klemmt\n".getBytes(UTF_8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gz", "zstd", "bzip2", "xz"})
    void eachCompressionGivesAllItsStreamsAndReportsACut(String name) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(compress(name, TABLE));
        joined.write(compress(name, TABLE));
        assertThat(Reading.upload(joined.toByteArray()).texts()).containsExactly("Tür klemmt", "Tür klemmt");
        assertThatIOException()
                .isThrownBy(() -> Reading.upload(Arrays.copyOf(joined.toByteArray(), joined.size() - 12)))
                .isInstanceOf(UnreadableInputException.class)
                .withMessageContaining(name);
    }

    @Test
    void anArchiveOfOneFileGivesThatFilesDocumentsAndIds() throws IOException {
        List<Document> plain = Reading.file(folder.resolve("a.csv"), TABLE).documents();
        assertThat(Reading.file(
                                folder.resolve("a.zip"),
                                Reading.zip(Map.of("x/a.txt", TABLE, "__MACOSX/x/._a.txt", new byte[9])))
                        .documents())
                .isEqualTo(plain);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry entry = new TarArchiveEntry("./a.csv");
            entry.setSize(TABLE.length);
            tar.putArchiveEntry(entry);
            tar.write(TABLE);
            tar.closeArchiveEntry();
        }
        assertThat(Reading.file(folder.resolve("a.tgz"), Reading.gzip(bytes.toByteArray()))
                        .documents())
                .isEqualTo(plain);
    }

    @Test
    void anArchiveOfSeveralIsAFolderInWhichABadFileCostsOnlyItself() throws IOException {
        Reading read = Reading.file(
                folder.resolve("all.zip"),
                Reading.zip(Map.of(
                        "a.csv.gz", Reading.gzip(TABLE),
                        "b.csv", "who,said\nSaab,loud\n".getBytes(UTF_8),
                        "c.md", "Two\nlines".getBytes(UTF_8),
                        "d.jpg", new byte[] {-1, -40, 0, 1, 0, 2, 0, 0, 0, 0, 1, 1})));
        assertThat(read.texts()).containsExactly("Tür klemmt", "Two\nlines");
        assertThat(read.ids()).endsWith("all.zip/c.md");
        assertThat(read.faults()).singleElement().asString().contains("\"b.csv\"", "--text");
        assertThat(read.notes()).contains("passed over: 1");
    }

    @Test
    void aFileWhoseChecksumIsWrongIsReported() throws IOException {
        byte[] zip = Reading.zip(Map.of("a.csv", TABLE));
        zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
        assertThatIOException().isThrownBy(() -> Reading.upload(zip)).withMessageContaining("checksum");
    }

    @Test
    void theFilesOfAnArchiveShareTheLimitOfARequest() throws IOException {
        ByteArrayOutputStream half = new ByteArrayOutputStream();
        half.write(Zstd.compress("{\"text\":\"a\"}\n".getBytes(UTF_8)));
        byte[] mebibyte = Zstd.compress(" ".repeat(1 << 20).getBytes(UTF_8));
        for (int i = 0; i < 130; i++) {
            half.write(mebibyte);
        }
        byte[] zip = Reading.zip(Map.of("a.json", half.toByteArray(), "b.json", half.toByteArray()));
        assertThatIOException()
                .isThrownBy(() -> Reading.upload(zip))
                .isInstanceOf(InputTooLargeException.class)
                .withMessageContaining("256 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "lz4_raw"})
    void readsParquetThatAnotherProgramWrote(String codec) throws IOException {
        Reading read = Reading.upload(parquet(codec), "terms=tags", "field=shop.city", "field=price");
        assertThat(read.documents())
                .containsExactly(
                        new Document(
                                "1",
                                Times.parse("2024-03-25T09:15:00.250Z"),
                                "Tür klemmt",
                                List.of("door", "hinge"),
                                Map.of("shop.city", List.of("Ulm"), "price", List.of("9.50"))),
                        new Document("2", Times.parse("2024-03-26T00:00:00Z"), "Lid off", List.of(), Map.of()));
    }

    @Test
    void damagedParquetIsRefused() throws IOException {
        byte[] whole = parquet("snappy");
        assertThatIOException()
                .isThrownBy(() -> Reading.upload(Arrays.copyOf(whole, whole.length - 20)))
                .isInstanceOf(UnreadableInputException.class)
                .withMessageContaining("Parquet");
    }

    @Test
    void aSmallParquetFileOfEndlessRowsMeetsTheLimitOfARequest() throws IOException {
        try (DocumentReader reader =
                DocumentReader.open(new ByteArrayInputStream(parquet("repeated")), ReadOptions.forRequest(Map.of()))) {
            assertThatIOException()
                    .isThrownBy(() -> {
                        while (reader.next() != null) {
                            assertThat(reader.skipped()).isZero();
                        }
                    })
                    .isInstanceOf(InputTooLargeException.class);
        }
    }

    private static byte[] parquet(String name) throws IOException {
        try (InputStream in = ContainersTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    private static byte[] compress(String name, byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(name, packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
