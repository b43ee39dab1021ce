package dev.cooccur.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.input.columns.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Text that JSON holds as a tree of styled pieces, which flattening would put out of order. */
final class RichText {
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonRow.FACTORY.copy());
    private static final Set<String> INLINE_NODES = Set.of("text", "mention", "emoji", "inlineCard", "status", "date");

    /** Far more than the rich-text fields of any tracker. */
    private static final int MAX_TREES = 100;

    private RichText() {}

    /**
     * The row with each such text in one column: that of a Telegram message, and any in the Atlassian Document Format,
     * which Jira's API uses. The first {@code length} bytes of {@code json} are what the row was parsed from.
     */
    static Row join(Row row, byte[] json, int length) throws IOException {
        List<String> paths = new ArrayList<>();
        List<String> names = row.names();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).endsWith(".type") && row.values().get(i).contains("doc")) {
                String path = names.get(i).substring(0, names.get(i).length() - ".type".length());
                if (paths.size() < MAX_TREES && names.contains(path + ".version")) {
                    paths.add(path);
                }
            }
        }
        if (names.contains("text.type") && names.contains("date") && names.contains("type")) {
            paths.add("text");
        }
        if (paths.isEmpty()) {
            return row;
        }
        JsonNode object = MAPPER.readTree(json, 0, length);
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            String path = paths.stream()
                    .filter(each -> (name + ".").startsWith(each + "."))
                    .findFirst()
                    .orElse(null);
            if (path == null) {
                columns.put(name, row.values().get(i));
            } else {
                columns.computeIfAbsent(
                        path, unused -> at(object, path).map(RichText::textOf).toList());
            }
        }
        return row.rewritten(List.copyOf(columns.keySet()), List.copyOf(columns.values()));
    }

    /** The values at a path, which passes through arrays. */
    private static Stream<JsonNode> at(JsonNode object, String path) {
        Stream<JsonNode> nodes = Stream.of(object);
        for (String key : path.split("\\.", -1)) {
            nodes = nodes.flatMap(node -> node.isArray() ? node.valueStream() : Stream.of(node))
                    .map(node -> node.path(key));
        }
        return nodes;
    }

    private static String textOf(JsonNode node) {
        StringBuilder text = new StringBuilder();
        append(node, text);
        return text.toString().strip();
    }

    private static void append(JsonNode node, StringBuilder text) {
        if (node.isTextual()) {
            text.append(node.asText());
        } else if (node.isArray()) {
            node.forEach(piece -> append(piece, text));
        } else if (node.has("text")) {
            append(node.path("text"), text);
        } else if (node.isObject()) {
            append(node.path("content"), text);
            text.append(
                    INLINE_NODES.contains(node.path("type").asText())
                            ? node.path("attrs").path("text").asText(" ")
                            : "\n");
        }
    }
}
