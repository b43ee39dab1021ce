package dev.cooccur.index;

import java.util.Comparator;

/**
 * The spelling of terms inside the index.
 *
 * <p>A word or a phrase is itself. A field's value is U+0001, the field's name, U+0002 and the value, so that it can
 * never equal a word: analysis removes control characters from everything that users send. A
 * search-only term starts with U+0003. It finds documents, but is never counted or shown.
 */
public final class Terms {
    /** Code-point order, which breaks every tie. {@link String#compareTo} differs beyond U+FFFF. */
    public static final Comparator<String> ORDER = Terms::compare;

    public static final char SEARCH_ONLY_START = 3;

    private static final char FIELD_START = 1;
    private static final char VALUE_START = 2;

    private Terms() {}

    /** The term for one value of a field. Both must be normalised. */
    public static String field(String name, String value) {
        return fieldPrefix(name) + value;
    }

    /** What every term of the field starts with. */
    public static String fieldPrefix(String name) {
        return FIELD_START + name + VALUE_START;
    }

    public static boolean isField(String term) {
        return !term.isEmpty() && term.charAt(0) == FIELD_START;
    }

    /** The name of the field that a term is a value of. */
    public static String fieldName(String term) {
        return term.substring(1, term.indexOf(VALUE_START));
    }

    /** The search-only term for something in a text that is no term, such as a stop word. */
    public static String searchOnly(String text) {
        return SEARCH_ONLY_START + text;
    }

    public static boolean isSearchOnly(String term) {
        return !term.isEmpty() && term.charAt(0) == SEARCH_ONLY_START;
    }

    /** The term as users see it: {@code make:volvo} for a field's value. */
    public static String display(String term) {
        return isField(term) ? term.substring(1).replace(VALUE_START, ':') : term;
    }

    private static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return weight(left.charAt(i)) - weight(right.charAt(i));
            }
        }
        return left.length() - right.length();
    }

    /** Renumbers UTF-16 units so that surrogates come last, as the code points that they encode do. */
    public static int weight(char unit) {
        if (unit < Character.MIN_SURROGATE) {
            return unit;
        }
        return Character.isSurrogate(unit) ? unit + 0x2000 : unit - 0x800;
    }
}
