package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.input.bytes.UnreadableInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    @ParameterizedTest
    @CsvSource({
        "windows-1251, Дверь не закрывается уже неделю",
        "Shift_JIS, ドアが閉まりません。至急確認してください",
        "GBK, 车门关不上，请尽快检查一下这个问题",
        "x-MacRoman, Le café est fermé et la clé a été volée",
        "IBM850, Tür öffnet spät und Schlüssel fällt"
    })
    void anotherCodePageIsRefusedUntilItIsNamed(String encoding, String text) throws IOException {
        byte[] table = ("id,text\n1," + text + "\n").getBytes(encoding);
        assertThatIOException().isThrownBy(() -> upload(table)).withMessageContaining("encoding=NAME");
        assertThat(upload(table, "encoding=" + encoding).texts()).containsExactly(text);
    }

    @Test
    void windows1252NeedsNoOption() throws IOException {
        String text = "“Größe” isn’t 5 m² – ação, déjà vu… ¿ÉTÉ? 20€";
        Reading read = upload(text.getBytes("windows-1252"));
        assertThat(read.texts()).containsExactly(text);
        assertThat(read.understood().encoding()).isEqualTo("Windows-1252");
    }

    @Test
    void aBadByteDoesNotGarbleTheRest() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write("{\"text\":\"café\"}\n".getBytes(ISO_8859_1));
        bytes.write(("{\"text\":\"plain\"}\n".repeat(5000) + "{\"text\":\"東京\"}\n").getBytes(UTF_8));
        Reading read = upload(bytes.toByteArray());
        assertThat(read.texts()).startsWith("café").endsWith("東京");
        assertThat(read.understood().notes()).containsExactly("bytes that are not UTF-8 were read as Windows-1252: 1");
    }

    @ParameterizedTest
    @CsvSource({
        "d0cf11e0a1b11ae1, .xls",
        "255044462d31, PDF",
        "28b52ffd00, zstd",
        "377abcaf271c, 7z",
        "0001020300ff0405, binary",
        "3c3f786d6c20, XML",
        "504b030414, damaged",
        "'', empty"
    })
    void otherKindsOfFileAreNamed(String start, String kind) {
        assertThatIOException()
                .isThrownBy(() -> upload(HexFormat.of().parseHex(start)))
                .isInstanceOf(UnreadableInputException.class)
                .withMessageContaining(kind);
    }

    @Test
    void joinedGzipMembersAreAllReadAndACutIsReported() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(Reading.gzip("one\n".getBytes(UTF_8)));
        joined.write(Reading.gzip("two\n".getBytes(UTF_8)));
        assertThat(upload(joined.toByteArray()).texts()).containsExactly("one", "two");
        assertThatIOException()
                .isThrownBy(() -> upload(Arrays.copyOf(joined.toByteArray(), joined.size() - 9)))
                .isInstanceOf(UnreadableInputException.class)
                .withMessageContaining("gzip");
    }
}
