package dev.cooccur.index.analysis;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/** Gives one spelling to strings that a reader takes for the same: NFKC, lower case, nothing invisible. */
final class Folding {
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Z}]+");
    private static final int DROP = -1;
    private static final int ZERO_WIDTH_SPACE = 0x200B;
    private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
    private static final int ZERO_WIDTH_JOINER = 0x200D;
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    private Folding() {}

    /** A whole term: folded, trimmed, and with one space for each run of spaces and control characters. */
    static String term(String value) {
        String folded = fold(value, Locale.ROOT, Folding::visible);
        for (int i = 0; i < folded.length(); i++) {
            char c = folded.charAt(i);
            if (c <= ' ' || c > '~') {
                return singleSpaced(folded).strip();
            }
        }
        return folded;
    }

    /** Running text, for the tokenizer, which never puts a control character into a word. */
    static String text(String text, Locale locale) {
        return fold(text, locale, Folding::plain);
    }

    /** As {@link #text}, but in its own case, which tells a name from a sentence and an acronym from a pronoun. */
    static String casedText(String text) {
        String replaced = replace(text, Folding::plain);
        if (isAscii(replaced)) {
            return replaced;
        }
        // NFKC takes the Thai and Lao vowel "am" apart, and their dictionaries have it whole.
        return nfkc(replaced).replace('‐', '-').replace("\u0e4d\u0e32", "ำ").replace("\u0ecd\u0eb2", "ຳ");
    }

    static boolean isAscii(String value) {
        return nextBeyondAscii(value, 0) == value.length();
    }

    /** One space for each run of spaces and control characters. */
    static String singleSpaced(String value) {
        return BLANKS.matcher(value).replaceAll(" ");
    }

    private static String fold(String value, Locale locale, IntUnaryOperator beyondAscii) {
        String replaced = replace(value, beyondAscii);
        if (isAscii(replaced)) {
            return replaced.toLowerCase(locale);
        }
        // Normalising can yield capitals, and lower-casing can yield letters that compose.
        return nfkc(nfkc(replaced).toLowerCase(locale));
    }

    private static String replace(String value, IntUnaryOperator beyondAscii) {
        int at = nextBeyondAscii(value, 0);
        if (at == value.length()) {
            return value;
        }
        StringBuilder replaced = new StringBuilder(value.length()).append(value, 0, at);
        while (at < value.length()) {
            int original = value.codePointAt(at);
            int replacement = beyondAscii.applyAsInt(original);
            if (replacement != DROP) {
                replaced.appendCodePoint(replacement);
            }
            int after = at + Character.charCount(original);
            at = nextBeyondAscii(value, after);
            replaced.append(value, after, at);
        }
        return replaced.toString();
    }

    /** Drops soft hyphens, direction marks and the like. The joiners stay: Persian and emoji are spelled with them. */
    private static int visible(int c) {
        return switch (c) {
            case ZERO_WIDTH_SPACE -> ' ';
            case ZERO_WIDTH_NON_JOINER, ZERO_WIDTH_JOINER -> c;
            default ->
                switch (Character.getType(c)) {
                    case Character.FORMAT -> DROP;
                    case Character.SURROGATE -> REPLACEMENT_CHARACTER;
                    default -> c;
                };
        };
    }

    /** Also makes typographic punctuation ASCII, after which most English text needs no normalising. */
    private static int plain(int c) {
        return switch (c) {
            case '‘', '’' -> '\'';
            case '“', '”', '—' -> '|';
            // NFKC would add "tm" to the word before the sign, and Lucene takes the others for emoji.
            case '™', '℠', '©', '®' -> ' ';
            default -> visible(c);
        };
    }

    private static String nfkc(String value) {
        return Normalizer.normalize(value, Normalizer.Form.NFKC);
    }

    private static int nextBeyondAscii(String value, int from) {
        int at = from;
        while (at < value.length() && value.charAt(at) < 0x80) {
            at++;
        }
        return at;
    }
}
