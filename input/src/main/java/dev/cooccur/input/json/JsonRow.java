package dev.cooccur.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.columns.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Flattens one JSON object into a {@link Row}: {@code {"a": [{"b": 1}, {"b": 2}]}} has the column a.b, with 1 and 2. */
public final class JsonRow {
    private static final int MAX_PATH_CHARACTERS = 2 * Limits.MAX_TERM_BYTES;

    /** Far above what a document may use, but it bounds the heap that a row of tiny values can take. */
    private static final int MAX_VALUES = 10 * Limits.MAX_TERMS;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.MAX_NESTING)
                    .build())
            .build();

    private final Map<String, List<String>> columns = new LinkedHashMap<>();
    private final JsonParser json;
    private int values;
    private boolean timeIsNumber;

    private JsonRow(JsonParser json) {
        this.json = json;
    }

    /** The row that the bytes hold, or a broken one that says what is wrong with them. */
    public static Row parse(long line, byte[] utf8, int length) {
        try (JsonParser json = FACTORY.createParser(utf8, 0, length)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return Row.broken(line, "expected a JSON object, not " + Excerpt.of(String.valueOf(json.getText())));
            }
            JsonRow row = new JsonRow(json);
            row.readObject("");
            if (json.nextToken() != null) {
                return Row.broken(line, "not valid JSON: more follows the object on its line");
            }
            return new Row(
                    line,
                    new ArrayList<>(row.columns.keySet()),
                    new ArrayList<>(row.columns.values()),
                    row.timeIsNumber,
                    null,
                    null);
        } catch (JsonProcessingException e) {
            return Row.broken(line, "not valid JSON: " + withoutInternals(e.getOriginalMessage()));
        } catch (IOException | InvalidDocumentException e) {
            return Row.broken(line, String.valueOf(e.getMessage()));
        }
    }

    private void readObject(String prefix) throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            readValue(prefix.isEmpty() ? key : prefix + key, json.nextToken());
        }
    }

    private void readValue(String path, JsonToken token) throws IOException {
        if (++values > MAX_VALUES || columns.size() >= Limits.MAX_COLUMNS || path.length() > MAX_PATH_CHARACTERS) {
            throw new InvalidDocumentException("the object is past the limit of " + MAX_VALUES + " values, "
                    + Limits.MAX_COLUMNS + " keys or " + MAX_PATH_CHARACTERS + " characters in a key's path");
        }
        int before = values;
        switch (token) {
            case START_OBJECT -> readObject(path + ".");
            case START_ARRAY -> {
                for (JsonToken item = json.nextToken(); item != JsonToken.END_ARRAY; item = json.nextToken()) {
                    readValue(path, item);
                }
            }
            case VALUE_NUMBER_INT -> {
                timeIsNumber |= path.equals("time");
                column(path).add(json.getText());
            }
            case VALUE_NULL -> column(path);
            default -> column(path).add(json.getText());
        }
        // An empty object or array is not a missing key: as a time it must be refused, not replaced by the clock.
        if (token.isStructStart() && values == before) {
            column(path).add("");
        }
    }

    private List<String> column(String path) {
        return columns.computeIfAbsent(path, unused -> new ArrayList<>(1));
    }

    /** Jackson's messages point to its own settings, which mean nothing to whoever wrote the file. */
    private static String withoutInternals(String message) {
        return message.replaceAll(
                        "(?s)(: was expecting \\(JSON|: expected a valid value| \\((start marker|for \\w+ starting) at).*",
                        "")
                .replaceAll(", from `[^`]*`| \\(not recognized as one[^)]*\\)", "")
                .replaceAll("\\p{Cc}", " ");
    }
}
