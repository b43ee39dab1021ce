package dev.cooccur.input.json;

import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of a Twitter archive: a script that assigns a JSON array to a variable. */
public final class TwitterArchiveFormat implements Format {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*(window\\.YTD|Grailbird\\.data)\\.[\\w.]+\\s*=");

    @Override
    public List<String> names() {
        return List.of("twitter");
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        return ASSIGNMENT.matcher(input.head()).lookingAt();
    }

    @Override
    public RowReader open(Input input) throws IOException {
        Matcher assignment = ASSIGNMENT.matcher(input.head());
        int start = assignment.lookingAt() ? assignment.end() : 0;
        for (int i = 0; i < start && input.lines().peek() >= 0; i++) {
            input.lines().skip();
        }
        return new JsonRows(input, input.head().substring(start));
    }
}
