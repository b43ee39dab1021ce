package dev.cooccur.topology.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.cooccur.index.Document;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.serdes.DocumentSerde;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceDecoderTest extends DecoderFixture {
    private static final String CAR = """
            {"type": "record", "name": "Car", "fields": [
              {"name": "make", "type": {"type": "enum", "name": "Make", "symbols": ["Saab", "Kia"]}}]}""";
    private static final String TICKET = """
            {"type": "record", "name": "Ticket", "fields": [
              {"name": "body", "type": ["null", "string"]},
              {"name": "created", "type": {"type": "long", "logicalType": "timestamp-micros"}},
              {"name": "car", "type": "Car"},
              {"name": "tags", "type": {"type": "array", "items": "string"}},
              {"name": "extra", "type": {"type": "map", "values": ["double", "boolean", "bytes"]}}]}""";

    @BeforeEach
    void registerSchemas() {
        registry.put("/subjects/car/versions/2", Map.of("schema", CAR));
        registry.put(
                "/schemas/ids/1",
                Map.of("schema", TICKET, "references", List.of(Map.of("name", "Car", "subject", "car", "version", 2))));
    }

    @Test
    void theIdIsTheValuesThenTheKeyThenThePlace() {
        assertThat(document("k", "{\"id\": 7, \"body\": \"a\"}").id()).isEqualTo("7");
        assertThat(document("k", "{\"ticket_id\": 7, \"body\": \"a\"}").id()).isEqualTo("k");
        assertThat(document("{\"id\": 7}", "plain").id()).isEqualTo("7");
        assertThat(document("\0\0\0\0\0\0\0\1", "plain").id()).isEqualTo("0000000000000001");
        assertThat(document(null, "plain").id()).isEqualTo("events-9@42");
        decoder = decoder(Map.of("id", List.of("@key")));
        assertThat(document("k", "{\"id\": 7, \"body\": \"a\"}").id()).isEqualTo("k");
        decoder = decoder(Map.of("id", List.of("none")));
        assertThat(document("k", "{\"id\": 7, \"body\": \"a\"}").id()).isEqualTo("events-9@42");
    }

    @ParameterizedTest
    @CsvSource({"536457600000, 536457600000", "-1, 1700000000000", "-99, 1700000000000", "1900000000000, 1700000000000"
    })
    void aRecordsStampIsTheTimeOnlyIfItIsPast(long stamp, long time) {
        ProducerRecord<byte[], byte[]> result = decoder.decode(record(null, bytes("plain"), stamp), "", NOW);
        assertThat(document(result).time()).isEqualTo(time);
        assertThat(result.timestamp()).isNull();
    }

    @Test
    void aPlaceInARecreatedTopicIsAnotherId() {
        assertThat(document(decoder.decode(record(null, bytes("plain"), 1), "~second", NOW))
                        .id())
                .isEqualTo("events-9@42~second");
    }

    @Test
    void aTombstoneGoesToTheShardOfItsDocument() {
        ProducerRecord<byte[], byte[]> result = decode("k", null);
        assertThat(result).isEqualTo(new ProducerRecord<>("index-documents", TOPICS.shardOf("k"), result.key(), null));
        assertThat(result.key()).isEqualTo(bytes("k"));
        assertThat(reason(decode(null, null))).contains("no key");
    }

    @Test
    void ourOwnAvroKeepsItsIdAndObeysTheLimits() {
        Document own = new Document("d", 5, "a", List.of("b"), Map.of("c", List.of("d")));
        assertThat(document(decode("other", new DocumentSerde().encode(own)))).isEqualTo(own);
        Document early = new Document("d", 2 * NOW, "a", List.of(), Map.of());
        assertThat(reason(decode("d", new DocumentSerde().encode(early)))).contains("ahead of the clock");
    }

    @Test
    void whatCannotBeReadIsRejectedWithItsCause() {
        assertThat(reason(decode("k", bytes("{\"text\": oops")))).contains("not valid JSON");
        assertThat(reason(decode("k", bytes("")))).contains("empty");
        assertThat(reason(decode("k", new byte[] {8, 1, 18, 2}))).contains("08 01 12 02");
        decoder = decoder(Map.of("text", List.of("note")));
        assertThat(reason(decode("k", bytes("plain")))).contains("not valid JSON");
        decoder = new SourceDecoder(new SourceSettings("events", ReadOptions.forCommand(Map.of()), null), TOPICS);
        assertThat(reason(decode("k", framed(1, "00")))).contains("--schema-registry");
    }

    @Test
    void readsAvroWithTheRegistrysSchemas() throws IOException {
        decoder = decoder(Map.of("field", List.of("make=car.make", "extra.km"), "terms", List.of("tags")));
        registry.put("/schemas/ids/2", Map.of("schema", "\"string\""));
        for (int i = 0; i < 2; i++) {
            assertThat(document(decoder.decode(record(framed(2, "046b31"), ticket(), 1), "", NOW)))
                    .isEqualTo(new Document(
                            "k1",
                            1234,
                            "Tür",
                            List.of("air bag", "horn"),
                            Map.of("make", List.of("Kia"), "extra.km", List.of("2.5"))));
        }
        assertThat(registry.calls).hasValue(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404, 500, 503, 200})
    void aRegistryThatFailsRejectsNothing(int status) throws IOException {
        registry.outage = status;
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> decode("k", ticket()))
                .withMessageContaining("status " + status)
                .withMessageNotContaining(StubRegistry.SECRET);
        registry.outage = 0;
        assertThat(document(decode("k", ticket())).text()).isEqualTo("Tür");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "string"                                                                | feffffff0f         | claims a length of 2147483647
            "string"                                                                | 01                 | claims a length of -1
            "string"                                                                | 026161             | more bytes follow
            {"type":"fixed","name":"F","size":2000000000}                           | 00                 | claims a length
            {"type":"array","items":"null"}                                         | feffffffffffffff7f | more than the limit
            {"type":"array","items":"long"}                                         | feffffff0f02       | ends too early
            {"type":"record","name":"R","fields":[{"name":"next","type":"R"}]}      | 00                 | nested deeper
            ["null","string"]                                                       | 0a                 | choice 5
            {"type":"nonsense"}                                                     | 00                 | not a valid Avro schema
            """)
    void impossibleAvroIsRejected(String schema, String payload, String cause) {
        registry.put("/schemas/ids/2", Map.of("schema", schema));
        assertThat(reason(decode("k", framed(2, payload)))).contains(cause);
    }

    @Test
    void aSchemaThatIsMissingOrForeignRejectsItsRecords() {
        registry.put("/schemas/ids/2", Map.of("schema", "syntax = 'proto3';", "schemaType", "PROTOBUF"));
        assertThat(reason(decode("k", framed(2, "00")))).contains("PROTOBUF");
        assertThat(reason(decode("k", framed(99, "00")))).contains("id 99", "does not have");
    }

    @Test
    void damagedAvroIsADocumentOrARejection() throws IOException {
        byte[] ticket = ticket();
        int rejected = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed * 7919L);
            byte[] value = Arrays.copyOf(ticket, ticket.length - random.nextInt(2));
            value[random.nextInt(5, value.length)] = (byte) random.nextInt();
            try {
                rejected += decode("k", value).topic().equals(TOPICS.rejected()) ? 1 : 0;
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed, crash);
            }
        }
        assertThat(rejected).isBetween(1500, 2900);
    }

    /** Encoded by Avro's own writer. */
    private static byte[] ticket() throws IOException {
        Schema.Parser parser = new Schema.Parser();
        parser.parse(CAR);
        Schema schema = parser.parse(TICKET);
        Object datum =
                new GenericDatumReader<>(schema).read(null, DecoderFactory.get().jsonDecoder(schema, """
                {"body": {"string": "Tür"}, "created": 1234567, "car": {"make": "Kia"}, "tags": ["air bag", "horn"],
                 "extra": {"km": {"double": 2.5}, "ok": {"boolean": true}}}"""));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(framed(1, ""));
        new GenericDatumWriter<>(schema).write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }
}
