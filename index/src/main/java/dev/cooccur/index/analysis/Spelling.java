package dev.cooccur.index.analysis;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;

/**
 * Gives a word one spelling in analysis 2. Beyond lower case, it drops the marks that writers may leave out (Arabic and
 * Hebrew vowels, Greek and Russian stress) and those that only choose an emoji's look.
 */
final class Spelling {
    private static final int DROP = -1;

    private final Locale locale;
    private final boolean persian;

    /** Turkish casing would turn every other language's I into a dotless one, so it needs Turkish to come first. */
    Spelling(List<Language> languages) {
        locale = languages.get(0).caseLocale();
        persian = languages.contains(Language.PERSIAN) || languages.contains(Language.SORANI);
    }

    String of(String word) {
        String lower = word.toLowerCase(locale);
        if (Folding.isAscii(lower)) {
            return lower;
        }
        StringBuilder spelled = new StringBuilder(lower.length());
        int previous = 0;
        for (int c : lower.codePoints().toArray()) {
            int replacement = replace(c, previous);
            if (c == 'ß') {
                spelled.append("ss");
            } else if (replacement != DROP) {
                spelled.appendCodePoint(replacement);
                previous = replacement;
            }
        }
        int last = spelled.length() - 1;
        if (last > 0 && spelled.charAt(last) == 'σ') {
            spelled.setCharAt(last, 'ς');
        }
        return Normalizer.normalize(spelled, Normalizer.Form.NFKC);
    }

    /** Folds Latin letters to ASCII. Other scripts keep their marks, which there make different letters. */
    static String withoutAccents(String word) {
        if (Folding.isAscii(word)) {
            return word;
        }
        StringBuilder plain = new StringBuilder(word.length());
        char[] folded = new char[4];
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN) {
                plain.append(folded, 0, ASCIIFoldingFilter.foldToASCII(new char[] {c}, 0, folded, 0, 1));
            } else if (c < 0x300 || c > 0x36F) {
                plain.append(c);
            }
        }
        return plain.isEmpty() ? word : plain.toString().toLowerCase(Locale.ROOT);
    }

    private int replace(int c, int previous) {
        if (isEmojiStyle(c)) {
            return DROP;
        }
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
            return isOptionalMark(c, previous) ? DROP : c;
        }
        if (Character.isDigit(c)) {
            return '0' + Character.digit(c, 10);
        }
        if (Character.UnicodeScript.of(c) == Character.UnicodeScript.GREEK) {
            return c == 'ς'
                    ? 'σ'
                    : Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD)
                            .codePointAt(0);
        }
        return switch (c) {
            case 'ـ' -> DROP;
            case 'أ', 'إ', 'ٱ' -> 'ا';
            case 'ي', 'ى' -> persian ? 'ی' : c;
            case 'ك' -> persian ? 'ک' : c;
            case 'ё' -> 'е';
            // Romanian was long typed with a cedilla in place of its comma, as Turkish is.
            case 'ș' -> 'ş';
            case 'ț' -> 'ţ';
            default -> c;
        };
    }

    /** Variation selectors and skin tones. */
    private static boolean isEmojiStyle(int c) {
        return (c >= 0xFE00 && c <= 0xFE0F) || (c >= 0x1F3FB && c <= 0x1F3FF);
    }

    private static boolean isOptionalMark(int mark, int letter) {
        return switch (Character.UnicodeScript.of(letter)) {
            case ARABIC, HEBREW, GREEK, CYRILLIC -> true;
            // Lower-casing İ leaves a dot above the i.
            default -> letter == 'i' && mark == 0x307;
        };
    }
}
