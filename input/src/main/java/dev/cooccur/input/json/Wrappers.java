package dev.cooccur.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes over what surrounds the arrays of documents, in one wrapping object or in a page after another. */
final class Wrappers {
    private static final int MAX_SKIPPED_NAMES = 20;
    private static final int MAX_KEY_CHARACTERS = 200;

    /** The values of the object around an array that {@link ChatContext} asks for. */
    private static final Set<String> CONTEXT_KEYS = Set.of("id", "name", "channel.name");

    /** An open object or array. Its path is made of keys alone, so an array's items have the array's path. */
    private record Container(String path, boolean isArray) {}

    private final Utf8Input input;
    private final String path;
    private final String parentPrefix;
    private final ReadOptions options;
    private final Deque<Container> open = new ArrayDeque<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private final Map<String, String> context = new HashMap<>();
    private long tooDeep;
    private long line;
    private boolean hadArray;
    private @Nullable String key;

    Wrappers(Utf8Input input, String path, ReadOptions options) {
        this.input = input;
        this.path = path;
        this.parentPrefix = path.substring(0, path.lastIndexOf('.') + 1);
        this.options = options;
    }

    /**
     * Stops before the next array of documents or at the end, and gives null; or stops after something that should
     * have held such an array, and gives the fault. The caller reads an array with both its brackets.
     */
    @Nullable
    Row skipToArray() throws IOException {
        for (int next = input.peek(); next >= 0; next = input.peek()) {
            if (open.isEmpty() && next != '{') {
                if (next > ' ' && ",[];".indexOf(next) < 0) {
                    input.readLine();
                    return noArray(input.pieceLine());
                }
                input.skip();
            } else if (next == '[' && key != null && isWanted(pathOfValue())) {
                hadArray = true;
                key = null;
                return null;
            } else if (next == '{' || next == '[') {
                enter(next == '[');
            } else if (next == '}' || next == ']') {
                if (leave() && !hadArray) {
                    return noArray(line);
                }
            } else if (next > ' ' && next != ',' && next != ':') {
                readScalar();
            } else {
                input.skip();
            }
        }
        boolean unclosed = !open.isEmpty();
        open.clear();
        return unclosed ? Row.broken(line, "the input ends before the JSON object is closed") : null;
    }

    /** Some values of the object that holds the current array, if they came before it. */
    Map<String, String> context() {
        return context;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(List.of("the documents are those under " + Excerpt.of(path)));
        if (!skipped.isEmpty()) {
            notes.add("skipped the objects under " + Excerpt.of(List.copyOf(skipped)) + ". To load those, say "
                    + options.spell("rows", "KEY"));
        }
        return notes;
    }

    private void enter(boolean isArray) {
        String inner = pathOfValue();
        if (open.isEmpty()) {
            input.startPiece();
            line = input.pieceLine();
            hadArray = false;
        } else if (!isArray
                && open.getFirst().isArray
                && open.size() <= 2 + parentPrefix.chars().filter(c -> c == '.').count()
                && !parentPrefix.startsWith(inner + ".")
                && skipped.size() < MAX_SKIPPED_NAMES) {
            skipped.add(inner);
        }
        if (inner.isEmpty() || parentPrefix.equals(inner + ".")) {
            context.clear();
        }
        if (open.size() < Limits.MAX_NESTING) {
            open.push(new Container(inner, isArray));
        } else {
            tooDeep++;
        }
        key = null;
        input.skip();
    }

    /** Returns whether that was the end of the outermost object. */
    private boolean leave() {
        input.skip();
        key = null;
        if (tooDeep > 0) {
            tooDeep--;
        } else {
            open.pop();
        }
        return open.isEmpty();
    }

    private void readScalar() throws IOException {
        cutScalar();
        if (key == null) {
            key = open.getFirst().isArray ? null : scalar();
            return;
        }
        String valuePath = pathOfValue();
        if (valuePath.startsWith(parentPrefix) && CONTEXT_KEYS.contains(valuePath.substring(parentPrefix.length()))) {
            context.put(valuePath.substring(parentPrefix.length()), scalar());
        }
        key = null;
    }

    private String pathOfValue() {
        String outer = open.isEmpty() ? "" : open.getFirst().path;
        return key == null ? outer : outer.isEmpty() ? key : outer + "." + key;
    }

    private boolean isWanted(String candidate) {
        return tooDeep == 0
                && (options.rows() == null
                        ? candidate.equals(path)
                        : ColumnNames.key(candidate).equals(ColumnNames.key(path)));
    }

    private Row noArray(long at) {
        return Row.broken(at, "expected an object with an array of documents under " + Excerpt.of(path));
    }

    /** A string ends with its line at the latest, so that a stray quote cannot swallow the next page. */
    private void cutScalar() throws IOException {
        input.startPiece();
        boolean string = input.peek() == '"';
        input.take();
        boolean escaped = false;
        for (int next = input.peek(); next >= 0 && next != '\n'; next = input.peek()) {
            if (!string && (next <= ' ' || ",:{}[]\"".indexOf(next) >= 0)) {
                return;
            }
            input.take();
            if (next == '"' && !escaped) {
                return;
            }
            escaped = !escaped && next == '\\';
        }
    }

    /** The text of the scalar that was cut last; empty if it is null, malformed or very long. */
    private String scalar() throws IOException {
        if (input.pieceTooLong() || input.pieceLength() > 6 * MAX_KEY_CHARACTERS) {
            return "";
        }
        try (JsonParser json = JsonRow.FACTORY.createParser(input.pieceText())) {
            JsonToken token = json.nextToken();
            return token == null || token == JsonToken.VALUE_NULL ? "" : json.getText();
        } catch (JsonProcessingException malformed) {
            return "";
        }
    }
}
