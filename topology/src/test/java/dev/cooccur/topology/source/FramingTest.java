package dev.cooccur.topology.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.LongSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which keys and values are taken to be framed by a registry's serializer, and how their schemas are found. */
class FramingTest extends DecoderFixture {
    private static final String GUID = "cc0e0e0e-53c1-4a1a-8f1a-000000000001";
    private static final String NOTE = """
            {"type": "record", "name": "Note", "fields": [{"name": "text", "type": "string"}]}""";

    /** The Avro of a note whose text is 20 letters, all of whose bytes could pass for text. */
    private static final byte[] PRINTABLE = bytes("(" + "a".repeat(20));

    /** The fifth byte of these longs reads as the schema id 1 or 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            JSON | {}       | events-value
            JSON | {}       |
            AVRO | "long"   | events-value
            AVRO | "long"   | other-key
            AVRO | "string" | other-key
            """)
    void longKeysStayDistinctWhateverSchemaTheirBytesSpell(String type, String schema, String subject) {
        for (int id = 1; id <= (subject == null ? 1 : 2); id++) {
            registry.put("/schemas/ids/" + id, Map.of("schema", schema, "schemaType", type));
            if (subject != null) {
                registry.put("/schemas/ids/" + id + "/versions", List.of(Map.of("subject", subject, "version", 1)));
            }
        }
        Set<String> ids = new HashSet<>();
        for (long first : new long[] {20_000_000, 20_000_000 + (1 << 24), 0x1_80_80_00, 0x2_80_80_00, 0x1_02_61_00}) {
            for (long key = first; key < first + 1000; key++) {
                byte[] serialized = new LongSerializer().serialize("events", key);
                String id = document(decoder.decode(record(serialized, bytes("plain"), 1), "", NOW))
                        .id();
                assertThat(deletedId(decoder.decode(record(serialized, null, 1), "", NOW)))
                        .isEqualTo(id);
                assertThat(ids.add(id)).as("key %d as %s", key, id).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"events-key", ":.staging:events-key", "com.example.Key"})
    void aFramedKeyOfEightBytesIsStillDecoded(String subject) {
        registry.put("/schemas/ids/3", Map.of("schema", "\"int\""));
        registry.put("/schemas/ids/3/versions", List.of(Map.of("subject", subject, "version", 1)));
        assertThat(deletedId(decoder.decode(record(framed(3, "a09c01"), null, 1), "", NOW)))
                .isEqualTo("10000");
    }

    @Test
    void aSchemaMayBeNamedInAHeaderByItsGuidOrItsId() {
        registry.put("/schemas/guids/" + GUID, Map.of("schema", NOTE));
        registry.put("/schemas/ids/2", Map.of("schema", "\"string\""));
        ConsumerRecord<byte[], byte[]> record = record(bytes("\4k1"), PRINTABLE, 1);
        record.headers().add("__value_schema_id", guidHeader()).add("__key_schema_id", framed(2, ""));

        assertThat(document(decoder.decode(record, "", NOW)))
                .isEqualTo(new Document("k1", 1, "a".repeat(20), List.of(), Map.of()));
    }

    @Test
    void withoutARegistryAHeaderRejectsAvroAndLetsJsonThrough() {
        decoder = new SourceDecoder(new SourceSettings("events", ReadOptions.forCommand(Map.of()), null), TOPICS);
        assertThat(reason(withHeader("__value_schema_id", guidHeader(), PRINTABLE)))
                .contains(GUID, "--schema-registry");
        assertThat(document(withHeader("__value_schema_id", guidHeader(), bytes("{\"text\": \"a\"}")))
                        .text())
                .isEqualTo("a");
        assertThat(reason(withHeader("__value_schema_id", bytes("7"), PRINTABLE)))
                .contains("neither");
    }

    @Test
    void theFramingsOfOtherRegistriesAreRefusedByName() {
        byte[] id = new LongSerializer().serialize("events", 7L);
        assertThat(reason(decode("k", HexFormat.of().parseHex("00" + "0000000000000007" + "0261"))))
                .contains("Apicurio");
        assertThat(reason(withHeader("apicurio.value.globalId", id, PRINTABLE))).contains("Apicurio");
        assertThat(document(withHeader("apicurio.value.globalId", id, bytes("{\"text\": \"a\"}")))
                        .text())
                .isEqualTo("a");
        assertThat(reason(decode("k", HexFormat.of().parseHex("0300" + GUID.replace("-", "") + "0261"))))
                .contains("Glue");
    }

    @Test
    void referencesMayBeSoftDeletedAndMayReachTwoVersionsOfAType() {
        registry.put("/subjects/note/versions/1", Map.of("schema", NOTE));
        registry.put(
                "/subjects/note/versions/2",
                Map.of("schema", NOTE.replace("]}", ", {\"name\": \"n\", \"type\": \"int\", \"default\": 0}]}")));
        registry.softDelete("/subjects/note/versions/1");
        registry.put("/subjects/reply/versions/1", Map.of("schema", """
                {"type": "record", "name": "Reply", "fields": [{"name": "note", "type": "Note"}]}""", "references", List.of(reference("Note", 2))));
        registry.put(
                "/schemas/ids/1",
                Map.of("schema", """
                {"type": "record", "name": "Thread", "fields": [
                  {"name": "first", "type": "Note"}, {"name": "reply", "type": "Reply"}]}""", "references", List.of(reference("Note", 1), reference("Reply", 1))));
        decoder = decoder(Map.of("text", List.of("first.text", "reply.note.text")));

        assertThat(document(decode("k", framed(1, "0261" + "0262"))).text()).isEqualTo("a\n\nb");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://schema_registry:8081/            | http://schema_registry:8081 |
            https://KEY:ab/c+d==@psrc.example.org   | https://psrc.example.org    | KEY:ab/c+d==
            https://u:p%2Fq@r#?%z@[::1]:8081/ccompat/ | https://[::1]:8081/ccompat  | u:p/q@r#?%z
            """)
    void aRegistryUrlIsTakenAsPasted(String text, String base, String credentials) throws IOException {
        RegistryUrl url = RegistryUrl.parse(text);
        assertThat(url).isEqualTo(new RegistryUrl(base, credentials)).hasToString(base);
        assertThat(base).contains(URI.create(base + "/schemas").toURL().getHost());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"registry:8081", "ftp://u:hidden@registry", "http://u:hidden", "http://u:hidden@", "http://a b"})
    void aBadRegistryUrlIsNotQuoted(String text) {
        assertThatThrownBy(() -> RegistryUrl.parse(text))
                .hasMessageContaining("--schema-registry")
                .hasMessageNotContaining("hidden");
    }

    private ProducerRecord<byte[], byte[]> withHeader(String name, byte[] header, byte[] value) {
        ConsumerRecord<byte[], byte[]> record = record(bytes("k"), value, 1);
        record.headers().add(name, header);
        return decoder.decode(record, "", NOW);
    }

    private static byte[] guidHeader() {
        return HexFormat.of().parseHex("01" + GUID.replace("-", ""));
    }

    private static Map<String, Object> reference(String name, int version) {
        return Map.of("name", name, "subject", name.toLowerCase(Locale.ROOT), "version", version);
    }
}
