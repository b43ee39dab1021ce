package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.InputTooLargeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    static Stream<Arguments> limits() {
        return Stream.of(
                limit("bytes", Limits.MAX_DOCUMENT_BYTES / 3 - 1, n -> "{'id':'abc','text':'" + "東".repeat(n) + "'}"),
                limit("the id", Limits.MAX_ID_BYTES, n -> "{'text':'a','id':'" + "x".repeat(n) + "'}"),
                limit("the term", Limits.MAX_TERM_BYTES, n -> "{'terms':['" + "x".repeat(n) + "']}"),
                limit("the field value", Limits.MAX_TERM_BYTES, n -> "{'fields':{'a':'" + "x".repeat(n) + "'}}"),
                limit("terms", Limits.MAX_TERMS, n -> "{'terms':['a'" + ",'a'".repeat(n - 1) + "]}"),
                limit("nesting", Limits.MAX_NESTING - 1, n -> "{'text':'a','x':" + "[".repeat(n) + "]".repeat(n) + "}"),
                limit("4 MiB", Limits.MAX_ROW_BYTES - 19, n -> "{'text':'a','x':'" + "x".repeat(n) + "'}"));
    }

    private static Arguments limit(String message, int most, IntFunction<String> document) {
        return Arguments.of(message, most, document);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("limits")
    void oneMoreThanALimitCostsOnlyThatRow(String message, int most, IntFunction<String> document) throws IOException {
        List<String> rows = List.of("{'text':'a'}", document.apply(most + 1), document.apply(most));
        for (String json : List.of(String.join("\n", rows), "[" + String.join(",\n", rows) + "]")) {
            Reading read = upload(json.replace('\'', '"'));
            assertThat(read.faults())
                    .singleElement()
                    .asString()
                    .startsWith("2: ")
                    .contains(message);
            assertThat(read.documents()).hasSize(2);
        }
    }

    @Test
    void anOverlongCellOfManyLinesIsOneRejectedRow() throws IOException {
        Reading read = upload("id,text\n1,a\n2,\"" + ("x".repeat(999) + "\n").repeat(5000) + "\"\n3,b\n");
        assertThat(read.texts()).containsExactly("a", "b");
        assertThat(read.faultLines()).containsExactly(3L);
    }

    @Test
    void decompressionBombsAreRefused() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> upload(bomb("x".repeat(1 << 20))))
                .isInstanceOf(InputTooLargeException.class)
                .withMessageContaining("does not end");
        assertThatIOException()
                .isThrownBy(() -> upload(bomb(" ".repeat(1 << 20))))
                .isInstanceOf(InputTooLargeException.class)
                .withMessageContaining("256 MiB");
    }

    @Test
    void aRequestOfNothingButBadRowsIsGivenUp() throws IOException {
        String rows = "text,b\n" + "1,2,3\n".repeat(Limits.MAX_REJECTIONS_IN_REQUEST);
        assertThat(upload(rows).rejections()).hasSize(Limits.MAX_REJECTIONS_IN_REQUEST);
        assertThatIOException().isThrownBy(() -> upload(rows + "1,2,3")).withMessageContaining("gave up");
        assertThat(upload("[".repeat(100_000)).documents()).isEmpty();
    }

    private static byte[] bomb(String mebibyte) throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.write(Reading.gzip("{\"text\":\"a\"}\n".getBytes(UTF_8)));
        byte[] member = Reading.gzip(mebibyte.getBytes(UTF_8));
        for (int i = 0; i < 4000; i++) {
            bomb.write(member);
        }
        return bomb.toByteArray();
    }
}
