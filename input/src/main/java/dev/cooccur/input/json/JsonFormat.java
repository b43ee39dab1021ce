package dev.cooccur.input.json;

import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** JSON Lines, arrays, objects one after another, and exports that wrap their documents. */
public final class JsonFormat implements Format {
    private static final Pattern JSON_START =
            Pattern.compile("\\s*(\\[\\s*([\\[\"]|]\\s*\\z|\\z)|(\\[\\s*)?\\{\\s*([\"}]|\\z))");
    private static final Pattern OBJECTS_START = Pattern.compile("\\s*\\[\\s*\\{");

    @Override
    public List<String> names() {
        return List.of("json", "jsonl", "ndjson");
    }

    @Override
    public List<String> extensions() {
        return names();
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        String head = input.head();
        return JSON_START.matcher(head).lookingAt()
                || isMostlyObjects(input.firstLines(20))
                // Malformed JSON, unless it is a log whose lines start like "[{main}]".
                || (!input.isHinted("log") && OBJECTS_START.matcher(head).lookingAt())
                || head.isBlank();
    }

    @Override
    public boolean isDistinctive() {
        return false;
    }

    @Override
    public RowReader open(Input input) throws IOException {
        return new JsonRows(input, input.head());
    }

    /** JSON Lines whose first line is damaged or a comment. */
    private static boolean isMostlyObjects(List<String> lines) {
        long objects = lines.stream()
                .filter(line -> line.startsWith("{\"") && line.strip().endsWith("}"))
                .count();
        return objects > 0 && objects * 2 >= lines.size();
    }
}
