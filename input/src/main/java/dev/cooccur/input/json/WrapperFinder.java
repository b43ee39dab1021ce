package dev.cooccur.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells an export such as {@code {"title": "March", "tickets": [{...}]}} from a document that holds an array, such as
 * {@code {"title": "No horn", "comments": [{...}]}}, by the start of the input. Their shapes can be equal, so names count.
 */
final class WrapperFinder {
    /** Keys of text that exports use to describe themselves. Any other text makes its object a document. */
    private static final Set<String> LABELS =
            Set.of("title", "message", "description", "summary", "comment", "note", "notes", "detail", "details");

    private static final Set<String> COLLECTIONS = Set.of(
            "data",
            "results",
            "records",
            "rows",
            "documents",
            "docs",
            "hits",
            "tickets",
            "issues",
            "posts",
            "articles");

    private static final Set<String> PARTS = Set.of(
            "comments", "replies", "answers", "notes", "attachments", "labels", "tags", "links", "sections", "errors");

    private final ReadOptions options;
    private final List<String> arrays = new ArrayList<>();
    private final Set<String> arraysWithText = new LinkedHashSet<>();
    private boolean document;
    private boolean labelled;
    private boolean hasId;
    private boolean hasTime;

    private WrapperFinder(ReadOptions options) {
        this.options = options;
    }

    /** The path of the array of documents, or null if the objects are documents themselves. Refuses what is unclear. */
    static @Nullable String find(String head, ReadOptions options) throws IOException {
        if (options.rows() != null) {
            return options.rows().equals(ReadOptions.NONE) ? null : options.rows();
        }
        WrapperFinder first = new WrapperFinder(options);
        WrapperFinder second = new WrapperFinder(options);
        boolean several = false;
        boolean inArray = false;
        try (JsonParser json = JsonRow.FACTORY.createParser(head.getBytes(UTF_8))) {
            JsonToken start = json.nextToken();
            inArray = start == JsonToken.START_ARRAY;
            if ((inArray ? json.nextToken() : start) != JsonToken.START_OBJECT) {
                return null;
            }
            first.readObject(json);
            several = !first.document && !first.arrays.isEmpty() && json.nextToken() == JsonToken.START_OBJECT;
            if (several) {
                second.readObject(json);
            }
        } catch (JsonProcessingException endOfHead) {
            // What came before has to do.
        }
        if (first.document || second.document || (inArray && first.labelled)) {
            return null;
        }
        // A record with an id or a time, among others like it, is a document whatever lies deep inside it.
        boolean isRecord = (first.hasId || first.hasTime) && (first.labelled || several || inArray);
        if (inArray || first.arraysWithText.isEmpty()) {
            String nested = isRecord || (first.labelled && several)
                    ? null
                    : NestedArrayFinder.find(head, first.labelled, options);
            if (nested != null || inArray) {
                return nested;
            }
        }
        return first.choose(several);
    }

    private @Nullable String choose(boolean several) throws UnreadableInputException {
        List<String> candidates = arraysWithText.stream()
                .filter(key -> !labelled || !PARTS.contains(ColumnNames.key(key)))
                .toList();
        if (candidates.isEmpty()) {
            // The rejections of the first array's objects will list their keys.
            return labelled || several || arrays.isEmpty() ? null : arrays.get(0);
        }
        boolean collection = candidates.stream().map(ColumnNames::key).anyMatch(COLLECTIONS::contains);
        if ((hasId && (labelled || several)) || (labelled && !collection && (hasTime || several))) {
            return null;
        }
        if (candidates.size() > 1 || (labelled && !collection && !candidates.contains("messages"))) {
            throw new UnreadableInputException("cannot tell where the documents are: the object has text in the"
                            + (candidates.size() > 1 ? " arrays " : " array ") + Excerpt.of(candidates)
                            + (labelled ? " and of its own" : "") + ". Choose with " + options.spell("rows", "KEY")
                            + (labelled
                                    ? ", or " + options.spell("rows", ReadOptions.NONE) + " if it is one document"
                                    : ""))
                    .settledBy("rows");
        }
        return candidates.get(0);
    }

    /** Stops at the first key that shows a document, so that ordinary input costs next to nothing. */
    private void readObject(JsonParser json) throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            boolean content = isContent(key, value);
            if (content && !(options.text().isEmpty() && LABELS.contains(lastWord(key)))) {
                document = true;
                return;
            }
            labelled |= content || isNamed(key, options.fields());
            hasId |= ColumnNames.idRank(key) >= 0;
            hasTime |= ColumnNames.timeRank(key) >= 0;
            if (value == JsonToken.START_ARRAY) {
                readArray(key, json);
            } else {
                json.skipChildren();
            }
        }
    }

    private void readArray(String array, JsonParser json) throws IOException {
        boolean first = true;
        for (JsonToken item = json.nextToken(); item != JsonToken.END_ARRAY; item = json.nextToken()) {
            if (item != JsonToken.START_OBJECT || arraysWithText.contains(array)) {
                json.skipChildren();
                continue;
            }
            if (first) {
                arrays.add(array);
                first = false;
            }
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (isContent(key, json.nextToken())) {
                    arraysWithText.add(array);
                }
                json.skipChildren();
            }
        }
    }

    private boolean isContent(String key, JsonToken value) {
        return key.equals("terms")
                || key.equals("fields")
                || isNamed(key, options.terms())
                || (options.text().isEmpty()
                        ? value.isScalarValue() && (ColumnNames.isText(key) || isLikeText(key, value))
                        : isNamed(key, options.text()));
    }

    private static boolean isLikeText(String key, JsonToken value) {
        return value == JsonToken.VALUE_STRING && ColumnNames.endsLikeText(key);
    }

    private static String lastWord(String key) {
        List<String> words = ColumnNames.words(key);
        return words.isEmpty() ? "" : words.get(words.size() - 1);
    }

    /** Whether one of the option's paths starts at this key. */
    private static boolean isNamed(String key, List<String> option) {
        for (String paths : option) {
            for (String path : paths.substring(paths.indexOf('=') + 1).split(",", -1)) {
                if (path.startsWith(key + ".") || ColumnNames.key(path).equals(ColumnNames.key(key))) {
                    return true;
                }
            }
        }
        return false;
    }
}
