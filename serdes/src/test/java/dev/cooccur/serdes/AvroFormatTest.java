package dev.cooccur.serdes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.Manifest;
import dev.cooccur.index.format.SegmentInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AvroFormatTest {
    private static final DocumentSerde DOCUMENTS = new DocumentSerde();
    private static final Document DOCUMENT =
            new Document("c-1", -1000, "Öl", List.of("air bag"), Map.of("make", List.of("Volvo")));
    private static final String DOCUMENT_HEADER = "c3015b620d745c18b176";

    /** A value with its bytes in version 1. These bytes are in users' topics, so they must never change. */
    record Fixture<T>(AvroFormat<T> format, T value, String hex) {
        byte[] bytes() {
            return HexFormat.of().parseHex(hex.replace(" ", ""));
        }

        @Override
        public String toString() {
            return format.schema().getName();
        }
    }

    static Stream<Fixture<?>> versionOne() {
        String document = " 06632d31 cf0f 0206c3966c 020e6169722062616700 02086d616b65020a566f6c766f0000";
        return Stream.of(
                new Fixture<>(DOCUMENTS, DOCUMENT, DOCUMENT_HEADER + document),
                new Fixture<>(
                        new IndexedDocumentSerde(),
                        new IndexedDocument(DOCUMENT, List.of("öl")),
                        "c30187ad2dfc3a4a0181" + document + " 0206c3b66c00"),
                new Fixture<>(
                        new RejectionSerde(),
                        new Rejection(1, "t", 2, 3, "k", "r", new byte[] {9}),
                        "c301ce0543f49e22be6b 02 0274 04 06 02026b 0272 020209"),
                new Fixture<>(
                        new IndexDescriptionSerde(),
                        new IndexDescription(1, 4, "v1"),
                        "c3010fbb1f3efbd52de5 02 08 047631"));
    }

    @Test
    void aManifestOfVersionOneReadsAsFormatOneAndVersionTwoIsWritten() {
        ManifestSerde serde = new ManifestSerde();
        Manifest current = new Manifest(List.of(new SegmentInfo(1, 2, 3, 4, 5, 6, 7, 8, 2, 9, 10, 11)), 12, 13, 14);
        String versionTwo = "c30127bc3297181d76c702020406080a0c0e100412141600181a1c";

        assertThat(serde.decode(HexFormat.of().parseHex("c3019a2003686553650b02020406080a0c0e10001214")))
                .isEqualTo(new Manifest(
                        List.of(new SegmentInfo(1, 2, 3, 4, 5, 6, 7, 8, 1, 0, 0, 0)), 9, 10, Long.MAX_VALUE));
        assertThat(HexFormat.of().formatHex(serde.encode(current))).isEqualTo(versionTwo);
        assertThat(serde.decode(HexFormat.of().parseHex(versionTwo))).isEqualTo(current);
    }

    @ParameterizedTest
    @MethodSource("versionOne")
    <T> void readsAndWritesVersionOne(Fixture<T> fixture) {
        assertThat(fixture.format().decode(fixture.bytes()))
                .usingRecursiveComparison()
                .isEqualTo(fixture.value());
        assertThat(fixture.format().encode(fixture.value())).isEqualTo(fixture.bytes());
    }

    @ParameterizedTest
    @MethodSource("versionOne")
    void agreesWithAvrosOwnCodec(Fixture<?> fixture) throws IOException {
        Schema schema = fixture.format().schema();
        GenericRecord record =
                new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schema).decode(fixture.bytes());

        assertThat(encode(record)).isEqualTo(fixture.bytes());
    }

    @ParameterizedTest
    @MethodSource("versionOne")
    void damagedBytesEitherDecodeOrAreMalformed(Fixture<?> fixture) {
        for (int seed = 0; seed < 5000; seed++) {
            Random random = new Random(seed);
            byte[] bytes = fixture.bytes();
            for (int flips = 1 + random.nextInt(6); flips > 0; flips--) {
                bytes[10 + random.nextInt(bytes.length - 10)] = (byte) (random.nextBoolean() ? 0xff : random.nextInt());
            }
            Throwable failure = catchThrowable(() -> fixture.format().decode(bytes));
            if (failure != null) {
                assertThat(failure).as("seed %d", seed).isInstanceOf(MalformedRecordException.class);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("versionOne")
    void refusesARecordThatIsCutShortOrPadded(Fixture<?> fixture) {
        byte[] whole = fixture.bytes();
        for (int length = 0; length <= whole.length + 1; length++) {
            byte[] bytes = Arrays.copyOf(whole, length);
            if (length != whole.length) {
                assertThatThrownBy(() -> fixture.format().decode(bytes), "length %d", length)
                        .isInstanceOf(MalformedRecordException.class);
            }
        }
    }

    @Test
    void believesNoLengthOrCountBeyondTheRecord() {
        assertThatThrownBy(() -> DOCUMENTS.decode(HexFormat.of().parseHex(DOCUMENT_HEADER + "feffffff0e")))
                .hasMessageContaining("a length of 2013265919 at byte 15");
        assertThatThrownBy(() -> DOCUMENTS.decode(HexFormat.of().parseHex(DOCUMENT_HEADER + "000000feffffff0e")))
                .hasMessageContaining("a count of 2013265919 at byte 18");
    }

    @Test
    void namesAnUnknownSchema() {
        assertThatThrownBy(() -> DOCUMENTS.decode(HexFormat.of().parseHex("c301000102030405060700")))
                .hasMessageContainingAll("c3010001020304050607 names no schema of Document", DOCUMENT_HEADER);
    }

    @Test
    void readsAnEarlierVersionThroughTheCurrentSchema() throws IOException {
        Schema first = SchemaBuilder.record("Note")
                .fields()
                .requiredInt("dropped")
                .requiredString("text")
                .endRecord();
        Schema second = SchemaBuilder.record("Note")
                .fields()
                .name("tag")
                .type()
                .stringType()
                .stringDefault("none")
                .requiredString("text")
                .endRecord();
        AvroFormat<List<String>> notes = new AvroFormat<>(second, first) {
            @Override
            protected void write(List<String> note, Encoder out) throws IOException {
                out.writeString(note.get(0));
                out.writeString(note.get(1));
            }

            @Override
            protected List<String> read(BoundedDecoder in) throws IOException {
                return List.of(in.readString(), in.readString());
            }
        };
        GenericRecord old = new GenericData.Record(first);
        old.put("dropped", 7);
        old.put("text", "hello");
        byte[] bytes = encode(old);

        assertThat(notes.decode(bytes)).containsExactly("none", "hello");
        bytes[11] = 0x7e;
        assertThatThrownBy(() -> notes.decode(bytes)).hasMessageContaining("a length of 63");
    }

    private static byte[] encode(GenericRecord record) throws IOException {
        ByteBuffer buffer =
                new BinaryMessageEncoder<GenericRecord>(GenericData.get(), record.getSchema()).encode(record);
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
