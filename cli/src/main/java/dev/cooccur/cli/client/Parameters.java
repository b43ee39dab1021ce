package dev.cooccur.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The query string of a call. What the user did not give is left out, so that the server's defaults apply. */
public final class Parameters {
    private final StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");

    /** Adds the value, or each value of a collection; nothing for null or false. */
    public Parameters with(String name, @Nullable Object value) {
        if (value instanceof Iterable<?> values) {
            values.forEach(each -> with(name, each));
        } else if (value != null && !value.equals(false)) {
            query.add(name + "=" + encode(value.toString()));
        }
        return this;
    }

    /** Adds a command's words as {@code q}, if there are any. */
    public Parameters withQuery(Iterable<String> words) {
        String q = String.join(" ", words);
        return with("q", q.isBlank() ? null : q);
    }

    /** The text as a parameter's value or one segment of a path. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    @Override
    public String toString() {
        return query.toString();
    }
}
