package dev.cooccur.index.analysis;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Gives one spelling to strings that a reader takes for the same: NFKC, lower case, nothing invisible. */
final class Folding {
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Z}]+");

    /** Soft hyphens, direction marks and the like. The two joiners stay: Persian and emoji are spelled with them. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\x{200B}-\\x{200D}]]");

    private static final Pattern UNPAIRED_SURROGATE = Pattern.compile("\\p{Cs}");

    /** NFKC would turn the trade mark sign into letters of the word before it, and Lucene takes all for emoji. */
    private static final Pattern LEGAL_SIGNS = Pattern.compile("[™℠©®]");

    private static final char ZERO_WIDTH_SPACE = 0x200B;

    private Folding() {}

    /** A whole term: folded, trimmed, and with one space for each run of spaces and control characters. */
    static String term(String value) {
        String folded = fold(value, Locale.ROOT);
        for (int i = 0; i < folded.length(); i++) {
            char c = folded.charAt(i);
            if (c <= ' ' || c > '~') {
                return BLANKS.matcher(folded).replaceAll(" ").strip();
            }
        }
        return folded;
    }

    /** Running text, for the tokenizer, which never puts a control character into a word. */
    static String text(String text, Locale locale) {
        if (isAscii(text)) {
            return text.toLowerCase(locale);
        }
        String plain =
                LEGAL_SIGNS.matcher(text).replaceAll(" ").replace('’', '\'').replace('‘', '\'');
        return fold(plain, locale);
    }

    private static String fold(String value, Locale locale) {
        if (isAscii(value)) {
            return value.toLowerCase(locale);
        }
        String whole = UNPAIRED_SURROGATE.matcher(value).replaceAll(Character.toString(0xFFFD));
        String visible = INVISIBLE.matcher(whole).replaceAll("").replace(ZERO_WIDTH_SPACE, ' ');
        // Normalising can yield capitals, and lower-casing can yield letters that compose.
        return nfkc(nfkc(visible).toLowerCase(locale));
    }

    private static String nfkc(String value) {
        return Normalizer.normalize(value, Normalizer.Form.NFKC);
    }

    private static boolean isAscii(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
