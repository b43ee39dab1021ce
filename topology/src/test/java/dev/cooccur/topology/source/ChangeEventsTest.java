package dev.cooccur.topology.source;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.cooccur.index.Document;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records as Kafka Connect's converters and Debezium write them. */
class ChangeEventsTest extends DecoderFixture {
    private static final long COMMITTED = 1_600_000_000_000L;
    private static final String KEY = "{\"number\": 7}";
    private static final String ROW = "{\"number\": 7, \"id\": \"legacy\", \"note\": \"brakes fail\"}";

    @BeforeEach
    void nameTheText() {
        decoder = decoder(Map.of("text", List.of("note")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTablesInsertsUpdatesAndDeletesMeetUnderItsKey(boolean withSchemas) {
        UnaryOperator<String> converter = json -> withSchemas ? envelope(json) : json;
        String key = converter.apply(KEY);
        for (String op : List.of("r", "c", "u")) {
            assertThat(document(key, converter.apply(event(op, "null", ROW))))
                    .isEqualTo(new Document("7", COMMITTED, "brakes fail", List.of(), Map.of()));
        }
        assertThat(deletedId(decode(key, bytes(converter.apply(event("d", KEY, "null"))))))
                .isEqualTo("7");
        assertThat(deletedId(decode(key, null))).isEqualTo("7");
    }

    @Test
    void aKeyOfSeveralColumnsIsOneIdWhateverItsSchemaSays() {
        String key = "{\"shop\": \"a\", \"number\": 7}";
        String id = document(envelope(key), event("c", "null", ROW)).id();
        assertThat(id).isEqualTo("{\"shop\":\"a\",\"number\":7}");
        assertThat(deletedId(decode(envelope(key).replace("struct\"", "struct\", \"version\": 2"), null)))
                .isEqualTo(id);
    }

    @Test
    void connectsOwnEnvelopeHoldsObjectsStringsAndNulls() {
        assertThat(document(envelope("\"k\""), envelope("{\"note\": \"a\"}")).id())
                .isEqualTo("k");
        assertThat(document(envelope("null"), envelope("{\"note\": \"a\"}")).id())
                .isEqualTo("events-9@42");
        assertThat(deletedId(decode(envelope("12"), bytes(envelope("null"))))).isEqualTo("12");
        decoder = decoder(Map.of());
        assertThat(document("k", envelope("\"a line of a file\"")).text()).isEqualTo("a line of a file");
        assertThat(document("k", "{\"schema\": \"v2\", \"payload\": 1, \"text\": \"no envelope\"}")
                        .text())
                .isEqualTo("no envelope");
    }

    @Test
    void pathsThroughTheEnvelopesWorkToo() {
        decoder = decoder(Map.of("text", List.of("payload.after.note"), "field", List.of("table=source.table", "op")));
        assertThat(document(KEY, envelope(event("u", "null", ROW))))
                .isEqualTo(new Document(
                        "7",
                        COMMITTED,
                        "brakes fail",
                        List.of(),
                        Map.of("table", List.of("tickets"), "op", List.of("u"))));
        decoder = decoder(Map.of("text", List.of("payload")));
        assertThat(document("k", envelope("\"a line\"")).text()).isEqualTo("a line");
    }

    @Test
    void aNamedIdIsTakenFromTheDeletedRow() {
        decoder = decoder(Map.of("text", List.of("note"), "id", List.of("id")));
        assertThat(document(KEY, event("c", "null", ROW)).id()).isEqualTo("legacy");
        assertThat(deletedId(decode(KEY, bytes(event("d", ROW, "null"))))).isEqualTo("legacy");
        assertThat(reason(decode(KEY, bytes(event("d", KEY, "null"))))).contains("does not hold the row's id");
    }

    @Test
    void flattenedRowsAndMongoDocumentsAreRead() {
        assertThat(document(KEY, ROW.replace("}", ", \"__deleted\": \"false\"}"))
                        .id())
                .isEqualTo("7");
        assertThat(deletedId(decode(KEY, bytes(ROW.replace("}", ", \"__deleted\": \"true\"}")))))
                .isEqualTo("7");
        assertThat(document(KEY, event("c", "null", new TextNode(ROW).toString()))
                        .text())
                .isEqualTo("brakes fail");
    }

    @Test
    void whatCannotBeAppliedIsRejectedWithItsCause() {
        assertThat(reason(decode(null, bytes(event("t", "null", "null"))))).contains("truncated");
        assertThat(reason(decode(KEY, bytes(event("u", "null", ROW.replace("brakes fail", ChangeEvent.UNAVAILABLE))))))
                .contains("REPLICA IDENTITY FULL");
    }

    @Test
    void aRowWithNoClearTimeTakesThatOfItsCommit() {
        String row =
                ROW.replace("}", ", \"shipped\": \"2020-01-01\", \"billed\": \"2020-01-02\", \"created_at\": null}");
        assertThat(document(KEY, event("c", "null", row)).time()).isEqualTo(COMMITTED);
    }

    @Test
    void daysAndDecimalsAreReadByTheirSchema() {
        decoder = decoder(Map.of("text", List.of("note"), "time", List.of("day"), "field", List.of("price")));
        Document document = document("k", """
                {"schema": {"type": "struct", "fields": [
                   {"field": "day", "type": "int32", "name": "io.debezium.time.Date"},
                   {"field": "price", "type": "bytes", "name": "org.apache.kafka.connect.data.Decimal",
                    "parameters": {"scale": "2"}}]},
                 "payload": {"note": "a", "day": 2, "price": "BNI="}}""");
        assertThat(document.time()).isEqualTo(Duration.ofDays(2).toMillis());
        assertThat(document.fields()).isEqualTo(Map.of("price", List.of("12.34")));
    }

    @Test
    void avroEventsAreReadLikeJsonOnes() {
        registry.put("/schemas/ids/1", Map.of("schema", """
                {"type": "record", "name": "Envelope", "fields": [
                  {"name": "after", "type": ["null", {"type": "record", "name": "Value", "fields": [
                    {"name": "note", "type": "string"},
                    {"name": "created", "type": {"type": "int", "connect.name": "io.debezium.time.Date"}}]}]},
                  {"name": "source", "type": {"type": "record", "name": "Source", "fields": [
                    {"name": "connector", "type": "string"}]}},
                  {"name": "op", "type": "string"}]}"""));
        assertThat(document(decode("k", framed(1, "02" + "0261" + "04" + "0270" + "0263"))))
                .isEqualTo(new Document("k", Duration.ofDays(2).toMillis(), "a", List.of(), Map.of()));
        assertThat(deletedId(decode("k", framed(1, "00" + "0270" + "0264")))).isEqualTo("k");
    }

    private static String envelope(String payload) {
        return "{\"schema\": {\"type\": \"struct\", \"fields\": [], \"optional\": false}, \"payload\": " + payload
                + "}";
    }

    private static String event(String op, String before, String after) {
        return """
                {"before": %s, "after": %s, "op": "%s", "ts_ms": 1650000000000, "transaction": null,
                 "source": {"connector": "postgresql", "table": "tickets", "ts_ms": %d}}""".formatted(before, after, op, COMMITTED);
    }
}
