package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import java.util.Optional;
import java.util.Set;

/**
 * A value that Kafka Connect wrote, taken out of its envelopes: Connect's own, and Debezium's
 * {@code {"op", "before", "after", "source"}} within it.
 *
 * @param row the document's data: an object or a string. For a deletion, what is known of the deleted row
 * @param ofTable whether it is a change to a table, whose primary key is then the record's key
 * @param committed when the database made the change, in epoch milliseconds, or 0 if that is unknown
 */
record ChangeEvent(JsonNode row, boolean deletes, boolean ofTable, long committed) {
    /** What PostgreSQL's connector sends for a large value that an update left unchanged. */
    static final String UNAVAILABLE = "__debezium_unavailable_value";

    private static final String DELETED = "__deleted";

    /**
     * The event in a value, or none if the value has no envelope.
     *
     * @param named the first steps of the paths that the mapping names. Such members of an envelope are added to the
     *     row, so that {@code --text after.body} and {@code --field source.table} work as well as {@code --text body}
     */
    static Optional<ChangeEvent> of(byte[] json, Set<String> named) {
        if (!mayHaveEnvelope(json)) {
            return Optional.empty();
        }
        JsonNode outer = ConnectJson.parse(json);
        boolean wrapped = ConnectJson.isEnvelope(outer);
        JsonNode inner = wrapped ? ConnectJson.payload(outer) : outer;
        boolean debezium =
                inner.path("op").isTextual() && inner.at("/source/connector").isTextual();
        if (!debezium && !wrapped && !inner.has(DELETED)) {
            return Optional.empty();
        }
        boolean deletes = debezium
                ? deletes(inner.get("op").asText())
                : inner.isNull() || inner.path(DELETED).asBoolean();
        JsonNode row = debezium ? rowOf(inner.path(deletes ? "before" : "after")) : inner;

        ObjectNode members = JsonNodeFactory.instance.objectNode();
        for (String name : named) {
            JsonNode envelope = debezium && inner.has(name) ? inner : outer;
            if (envelope.has(name) && !row.has(name)) {
                members.set(name, envelope.get(name));
            }
        }
        if (!members.isEmpty()) {
            row = row instanceof ObjectNode columns ? members.setAll(columns) : members;
        }
        return Optional.of(new ChangeEvent(
                row,
                deletes,
                debezium || inner.has(DELETED),
                inner.at("/source/ts_ms").asLong()));
    }

    /** Spares most values a second parse. */
    private static boolean mayHaveEnvelope(byte[] json) {
        if (!Frame.isJsonObject(json) || json.length > Limits.MAX_ROW_BYTES) {
            return false;
        }
        String text = new String(json, ISO_8859_1);
        return text.contains("\"payload\"") || text.contains("\"connector\"") || text.contains(DELETED);
    }

    private static boolean deletes(String op) {
        return switch (op) {
            case "c", "r", "u" -> false;
            case "d" -> true;
            case "t" ->
                throw new InvalidDocumentException(
                        "the table was truncated, but the event does not say which rows it had; their documents remain");
            default -> throw new InvalidDocumentException("Debezium's operation " + Excerpt.of(op) + " changes no row");
        };
    }

    /** MongoDB's connector writes a row as JSON within a string. */
    private static JsonNode rowOf(JsonNode state) {
        return state.isTextual() ? ConnectJson.parse(state.asText().getBytes(UTF_8)) : state;
    }
}
