package dev.cooccur.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the array of documents at any depth, such as {@code hits.hits}, from the start of an input. */
final class NestedArrayFinder {
    /** An array with this many times the text of every other is the one that was exported. */
    private static final int DOMINANCE = 5;

    private final ReadOptions options;
    private final Map<String, Long> textByPath = new LinkedHashMap<>();

    private NestedArrayFinder(ReadOptions options) {
        this.options = options;
    }

    /**
     * The path of the array, or null if there is none. A {@code labelled} top object has a title or the like, so
     * the arrays directly in it are its parts.
     */
    static @Nullable String find(String head, boolean labelled, ReadOptions options) throws IOException {
        NestedArrayFinder finder = new NestedArrayFinder(options);
        JsonNode first = firstObject(head);
        // Telegram's export of a whole account starts with more contacts than the head holds.
        if (first.has("about") && (first.has("personal_information") || first.has("contacts") || first.has("chats"))) {
            return "chats.list.messages";
        }
        if (!labelled && finder.textOf(first, false) > 0) {
            return null;
        }
        finder.search(first, "");
        finder.textByPath.keySet().removeIf(path -> labelled && !path.contains("."));
        return finder.choose();
    }

    private void search(JsonNode object, String prefix) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String path = prefix + member.getKey();
            JsonNode value = member.getValue();
            if (value.isObject() && !(ownText(value, false) > 0 && hasIdentity(value))) {
                search(value, path + ".");
            }
            for (JsonNode item : value.isArray() ? value : List.<JsonNode>of()) {
                long text = textOf(item, true);
                if (text > 0) {
                    textByPath.merge(path, text, Long::sum);
                } else {
                    search(item, path + ".");
                }
            }
        }
    }

    private @Nullable String choose() throws UnreadableInputException {
        List<String> paths = textByPath.keySet().stream()
                .sorted(Comparator.<String>comparingLong(path -> textByPath.getOrDefault(path, 0L))
                        .reversed())
                .toList();
        if (paths.size() > 1
                && !paths.contains("hits.hits")
                && textByPath.getOrDefault(paths.get(0), 0L) < DOMINANCE * textByPath.getOrDefault(paths.get(1), 0L)) {
            throw new UnreadableInputException("cannot tell where the documents are: there is text in the arrays "
                            + Excerpt.of(paths) + ". Choose with " + options.spell("rows", "PATH"))
                    .settledBy("rows");
        }
        return paths.contains("hits.hits")
                ? "hits.hits"
                : paths.stream().findFirst().orElse(null);
    }

    /** The length of the text that the object has, itself or in an envelope such as {@code _source}. */
    private long textOf(JsonNode object, boolean byValue) {
        long text = ownText(object, byValue) + (object.has("_source") ? 1 : 0);
        for (JsonNode member : object.isObject() ? object : List.<JsonNode>of()) {
            text += byValue || hasIdentity(member) ? ownText(member, byValue) : 0;
        }
        return text;
    }

    private long ownText(JsonNode object, boolean byValue) {
        long text = 0;
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String key = member.getKey();
            String value = member.getValue().asText();
            boolean named = options.text().isEmpty()
                    ? ColumnNames.isText(key)
                            || ColumnNames.endsLikeText(key)
                            || (byValue && value.split(" ", 5).length == 5)
                    : options.text().stream().anyMatch(path -> path.contains(key));
            text += named && member.getValue().isTextual() ? 1 + value.length() : 0;
        }
        return text;
    }

    private static boolean hasIdentity(JsonNode object) {
        return object.propertyStream()
                .anyMatch(member ->
                        ColumnNames.idRank(member.getKey()) >= 0 || ColumnNames.timeRank(member.getKey()) >= 0);
    }

    /** The first object, or the first in an array, as far as the head shows it. */
    private static JsonNode firstObject(String head) throws IOException {
        ObjectNode first = JsonNodeFactory.instance.objectNode();
        try (JsonParser json = JsonRow.FACTORY.createParser(head.getBytes(UTF_8))) {
            JsonToken start = json.nextToken();
            if ((start == JsonToken.START_ARRAY ? json.nextToken() : start) == JsonToken.START_OBJECT) {
                readInto(first, json);
            }
        } catch (JsonProcessingException endOfHead) {
            // What came before has to do.
        }
        return first;
    }

    /** Unlike Jackson's own tree, this one keeps what was read before an error. */
    private static void readInto(JsonNode container, JsonParser json) throws IOException {
        for (JsonToken token = json.nextToken(); token != null && !token.isStructEnd(); token = json.nextToken()) {
            JsonNodeFactory nodes = JsonNodeFactory.instance;
            JsonNode value = switch (token) {
                case START_OBJECT -> nodes.objectNode();
                case START_ARRAY -> nodes.arrayNode();
                case VALUE_STRING -> nodes.textNode(json.getText());
                default -> nodes.nullNode();
            };
            if (container instanceof ArrayNode array) {
                array.add(value);
            } else {
                ((ObjectNode) container).set(json.currentName(), value);
            }
            if (token.isStructStart()) {
                readInto(value, json);
            }
        }
    }
}
