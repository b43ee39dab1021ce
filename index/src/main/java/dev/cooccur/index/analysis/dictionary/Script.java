package dev.cooccur.index.analysis.dictionary;

/** The groups of scripts that share a way of splitting. */
public enum Script {
    /** Chinese characters and kana. */
    HAN_OR_KANA,
    HANGUL,
    /** Thai, Lao, Khmer and Burmese. */
    SOUTHEAST_ASIAN,
    /** Everything that Unicode's word boundaries can split. */
    OTHER;

    private static final int FIRST_THAI = 0x0E00;
    private static final int PROLONGED_SOUND_MARK = 'ー';

    public static Script of(int codePoint) {
        if (codePoint < FIRST_THAI) {
            return OTHER;
        }
        return switch (Character.UnicodeScript.of(codePoint)) {
            case HAN, HIRAGANA, KATAKANA -> HAN_OR_KANA;
            case HANGUL -> HANGUL;
            case THAI, LAO, KHMER, MYANMAR -> SOUTHEAST_ASIAN;
            default -> codePoint == PROLONGED_SOUND_MARK ? HAN_OR_KANA : OTHER;
        };
    }

    /** Whether any character of the text needs a dictionary. */
    public static boolean needsDictionary(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST_THAI && of(text.codePointAt(i)) != OTHER) {
                return true;
            }
        }
        return false;
    }

    public boolean occursIn(String text) {
        return needsDictionary(text) && text.codePoints().anyMatch(c -> of(c) == this);
    }

    /** The text with the letters and digits of other scripts replaced by {@code filler}. Offsets stay the same. */
    public String isolate(String text, char filler) {
        StringBuilder isolated = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            Script script = of(c);
            if (script == this || (script == OTHER && (!Character.isLetter(c) || c < 0x80))) {
                isolated.appendCodePoint(c);
            } else {
                isolated.append(String.valueOf(filler).repeat(Character.charCount(c)));
            }
        });
        return isolated.toString();
    }
}
