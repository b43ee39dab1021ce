package dev.cooccur.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.input.bytes.Utf8Input;
import dev.cooccur.input.columns.Columns;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, arrays of objects, objects one after another, or exports that wrap their array in an object.
 *
 * <p>Each object is cut out first, at the line's end or its closing brace, and only then parsed. So an object that is
 * malformed, too long or too deep costs one row, where a single parser over the whole input would have to give up.
 */
public final class JsonRows implements RowReader {
    private static final Pattern ONE_LINE_OBJECT = Pattern.compile("(?md)^\\{.*}[ \\t]*$");
    private static final Pattern ADJOINING_OBJECTS = Pattern.compile("}\\s*,?\\s*\\{");

    private final Utf8Input input;
    private final ChatContext chat;
    private final boolean byLine;
    private final @Nullable Wrappers wrappers;
    private boolean inArray;
    private boolean sawArray;
    private boolean ended;

    /** What is left of the {@code source} starts with {@code head}. */
    JsonRows(Input source, String head) throws IOException {
        ReadOptions options = source.options();
        input = source.lines();
        chat = new ChatContext(source.origin());
        String key = WrapperFinder.find(head, options);
        wrappers = key == null ? null : new Wrappers(input, key, options);
        byLine = key == null && isByLine(head.stripLeading());
    }

    @Override
    public @Nullable Row next() throws IOException {
        if (ended) {
            return null;
        }
        return byLine ? nextLine() : nextValue();
    }

    private @Nullable Row nextLine() throws IOException {
        while (input.peek() >= 0 && input.peek() <= ' ') {
            input.skip();
        }
        return input.readLine() ? parsePiece() : null;
    }

    private @Nullable Row nextValue() throws IOException {
        while (true) {
            Row fault = wrappers == null || inArray ? null : wrappers.skipToArray();
            if (fault != null) {
                return fault;
            }
            int next = input.peek();
            if (next < 0) {
                break;
            }
            if (next == '[' && !inArray) {
                inArray = true;
                sawArray = true;
            } else if (next == ']' && inArray) {
                inArray = false;
            } else if (next > ' ' && next != ',' && (inArray || next != ';')) {
                cutValue();
                return parsePiece();
            }
            input.skip();
        }
        ended = true;
        input.startPiece();
        return inArray ? Row.broken(input.pieceLine(), "the input ends before the JSON array is closed") : null;
    }

    /** Takes bytes up to the bracket that closes the first, or for anything else up to a comma or the line's end. */
    private void cutValue() throws IOException {
        input.startPiece();
        int depth = 0;
        boolean inString = false;
        boolean escaped = false;
        int next = input.peek();
        do {
            input.take();
            if (inString) {
                // A string ends with its line at the latest, so that a stray quote cannot swallow what follows.
                inString = next != '\n' && (escaped || next != '"');
                escaped = !escaped && next == '\\';
            } else if (next == '"') {
                inString = true;
            } else if (next == '{' || next == '[') {
                depth++;
            } else if ((next == '}' || next == ']') && --depth <= 0) {
                return;
            }
            next = input.peek();
        } while (next >= 0 && (inString || depth > 0 || ",]{\n".indexOf(next) < 0));
    }

    private Row parsePiece() throws IOException {
        if (input.pieceTooLong()) {
            return Row.tooLong(input.pieceLine());
        }
        Row row = JsonRow.parse(input.pieceLine(), input.piece(), input.pieceLength());
        return Columns.isOwnForm(row.names())
                ? row
                : chat.addTo(
                        RichText.join(row, input.piece(), input.pieceLength()),
                        wrappers == null ? Map.of() : wrappers.context());
    }

    private static boolean isByLine(String head) {
        String first = head.lines().findFirst().orElse("").strip();
        if (first.startsWith("[") || first.equals("{") || first.endsWith("},")) {
            return false;
        }
        if (isObject(first)) {
            return true;
        }
        // The first line is damaged, or starts an object that runs on, or holds several.
        return ONE_LINE_OBJECT
                        .matcher(head)
                        .region(first.length(), head.length())
                        .useAnchoringBounds(false)
                        .find()
                && !ADJOINING_OBJECTS.matcher(first).find();
    }

    private static boolean isObject(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        return JsonRow.parse(1, bytes, bytes.length).fault() == null;
    }

    @Override
    public String format() {
        if (byLine) {
            return "JSON Lines";
        }
        return sawArray ? "JSON array" : "JSON";
    }

    @Override
    public List<String> notes() {
        return wrappers == null ? List.of() : wrappers.notes();
    }
}
