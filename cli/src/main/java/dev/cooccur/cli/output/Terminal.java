package dev.cooccur.cli.output;

import java.util.Locale;
import java.util.regex.Pattern;

/** Puts users' text on a terminal as text, in the columns where it belongs. */
public final class Terminal {
    private static final Pattern BREAKS = Pattern.compile("[\\t\\n\\r\\u2028\\u2029]+");

    /** Control characters start escape sequences, and the marks of direction can reorder the rest of a line. */
    private static final Pattern COMMANDS = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    /** First and last of each range that Unicode's East Asian Width calls wide, emoji included, in coarse blocks. */
    private static final int[] WIDE = {
        0x1100, 0x115f, 0x2e80, 0x303e, 0x3041, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe30, 0xfe6f, 0xff01, 0xff60,
        0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f680, 0x1f6ff, 0x1f900, 0x1faff, 0x20000, 0x3fffd
    };

    private Terminal() {}

    /** The text on one line, with U+FFFD for whatever a terminal would obey rather than show. */
    public static String safe(String text) {
        return COMMANDS.matcher(BREAKS.matcher(text).replaceAll(" ")).replaceAll("\ufffd");
    }

    /** The same JSON value, with the commands that JSON allows in a string written as escapes. */
    public static String safeJson(String json) {
        for (int i = 0; i < json.length(); i++) {
            if (json.charAt(i) >= 0x7f) {
                return COMMANDS.matcher(json)
                        .replaceAll(found -> found.group().charAt(0) < ' '
                                ? found.group()
                                : String.format(Locale.ROOT, "\\\\u%04x", (int)
                                        found.group().charAt(0)));
            }
        }
        return json;
    }

    /** The columns that safe text takes. */
    public static int width(String text) {
        return text.codePoints().map(Terminal::width).sum();
    }

    /** The text, or its start and an ellipsis if it takes more than {@code columns}. */
    public static String shorten(String text, int columns) {
        if (width(text) <= columns) {
            return text;
        }
        int end = 0;
        for (int used = width(text.codePointAt(0)); used < columns; used += width(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return text.substring(0, end) + "…";
    }

    /** Such as "1 row" or "1,024 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static int width(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        for (int i = 0; i < WIDE.length && codePoint >= WIDE[i]; i += 2) {
            if (codePoint <= WIDE[i + 1]) {
                return 2;
            }
        }
        return 1;
    }
}
