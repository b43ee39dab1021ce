package dev.cooccur.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.ColumnNames;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes over what surrounds the arrays of documents, in one wrapping object or in a page after another. */
final class Wrappers {
    private static final int MAX_SKIPPED_NAMES = 20;

    private final Utf8Input input;
    private final String key;
    private final ReadOptions options;
    private final Set<String> skipped = new LinkedHashSet<>();
    private long depth;
    private long line;
    private boolean hadArray;
    private @Nullable String otherArray;

    Wrappers(Utf8Input input, String key, ReadOptions options) {
        this.input = input;
        this.key = key;
        this.options = options;
    }

    /**
     * Stops before the next array of documents or at the end, and gives null; or stops after something that should
     * have held such an array, and gives the fault. The caller reads an array with both its brackets.
     */
    @Nullable
    Row skipToArray() throws IOException {
        for (int next = input.peek(); next >= 0; next = input.peek()) {
            if (depth == 0 && next == '{') {
                input.startPiece();
                line = input.pieceLine();
                hadArray = false;
            } else if (depth == 0) {
                if (next > ' ' && ",[]".indexOf(next) < 0) {
                    input.readLine();
                    return noArray(input.pieceLine());
                }
                input.skip();
                continue;
            } else if (next == '"') {
                cutString();
                continue;
            } else if (depth == 1 && (next == '[' || next == '{')) {
                otherArray = next == '[' ? lastString() : null;
                if (otherArray != null && isKey(otherArray)) {
                    hadArray = true;
                    return null;
                }
            } else if (depth == 2 && next == '{' && otherArray != null && skipped.size() < MAX_SKIPPED_NAMES) {
                skipped.add(otherArray);
            }
            input.skip();
            if (next == '{' || next == '[') {
                depth++;
            } else if ((next == '}' || next == ']') && --depth == 0 && !hadArray) {
                return noArray(line);
            }
        }
        boolean open = depth > 0;
        depth = 0;
        return open ? Row.broken(line, "the input ends before the JSON object is closed") : null;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(List.of("the documents are those under " + Excerpt.of(key)));
        if (!skipped.isEmpty()) {
            notes.add("skipped the objects under " + Excerpt.of(List.copyOf(skipped)) + ". To load those, say "
                    + options.spell("rows", "KEY"));
        }
        return notes;
    }

    private boolean isKey(String name) {
        return options.rows() == null ? name.equals(key) : ColumnNames.key(name).equals(ColumnNames.key(key));
    }

    private Row noArray(long at) {
        return Row.broken(at, "expected an object with an array of documents under " + Excerpt.of(key));
    }

    /** A string ends with its line at the latest, so that a stray quote cannot swallow the next page. */
    private void cutString() throws IOException {
        input.startPiece();
        input.take();
        boolean escaped = false;
        for (int next = input.peek(); next >= 0 && next != '\n'; next = input.peek()) {
            input.take();
            if (next == '"' && !escaped) {
                return;
            }
            escaped = !escaped && next == '\\';
        }
    }

    /** At the start of a value, that is its key. */
    private String lastString() throws IOException {
        if (input.pieceTooLong()) {
            return "";
        }
        try (JsonParser json = JsonRow.FACTORY.createParser(input.piece(), 0, input.pieceLength())) {
            return json.nextToken() == null ? "" : json.getText();
        } catch (JsonProcessingException malformed) {
            return "";
        }
    }
}
