package dev.cooccur.index;

import java.util.List;
import java.util.stream.Collectors;

/** Quotes users' values in messages, short and on one line. */
public final class Excerpt {
    private static final int MAX_CHARACTERS = 60;
    private static final int MAX_VALUES = 40;

    private Excerpt() {}

    public static String of(String value) {
        StringBuilder quoted = new StringBuilder("\"");
        value.codePoints()
                .limit(MAX_CHARACTERS)
                .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        boolean cut = value.codePointCount(0, value.length()) > MAX_CHARACTERS;
        return quoted.append(cut ? "...\"" : "\"").toString();
    }

    public static String of(List<String> values) {
        String shown = values.stream().limit(MAX_VALUES).map(Excerpt::of).collect(Collectors.joining(", "));
        return values.size() > MAX_VALUES ? shown + " and " + (values.size() - MAX_VALUES) + " more" : shown;
    }
}
