package dev.cooccur.index.analysis.dictionary;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses a dictionary for each script of a text. Thread-safe. */
public final class Segmenters {
    private static final Segmenter JAPANESE = new JapaneseSegmenter();
    private static final Segmenter KOREAN = new KoreanSegmenter();
    private static final Segmenter SIMPLIFIED_CHINESE = PlainSegmenter.smartChinese();
    private static final Segmenter ICU = PlainSegmenter.icu();

    /** Stands for foreign letters, so that a particle after a foreign word is still read as a particle. */
    private static final char FOREIGN_LETTER = 'x';

    /** How to read Chinese characters in a text that has no kana. */
    public enum Han {
        JAPANESE,
        CHINESE,
        /** As Japanese if only Japan's character set has them all, and otherwise as Chinese. */
        BY_CHARACTERS
    }

    private Segmenters() {}

    /** The words of the text that are not in {@link Script#OTHER}, in order. */
    public static List<Morpheme> split(String text, Han han) {
        List<Morpheme> all = new ArrayList<>();
        for (Script script : List.of(Script.HAN_OR_KANA, Script.HANGUL, Script.SOUTHEAST_ASIAN)) {
            if (script.occursIn(text)) {
                String isolated = script.isolate(text, FOREIGN_LETTER);
                Segmenter segmenter = switch (script) {
                    case HAN_OR_KANA -> forHan(text, han);
                    case HANGUL -> KOREAN;
                    default -> ICU;
                };
                for (Morpheme morpheme : segmenter.split(isolated)) {
                    String surface = isolated.substring(morpheme.start(), morpheme.end());
                    if (script.occursIn(surface) && !surface.equals("ー")) {
                        all.add(morpheme);
                    }
                }
            }
        }
        all.sort(Comparator.comparingInt(Morpheme::start));
        return all;
    }

    /** Whether the text has Chinese characters that could as well be Japanese, though no kana say so. */
    public static boolean mayBeEither(String text) {
        return Script.HAN_OR_KANA.occursIn(text) && !hasKana(text) && hasAllCharacters("Shift_JIS", text);
    }

    private static Segmenter forHan(String text, Han han) {
        if (han == Han.JAPANESE || hasKana(text)) {
            return JAPANESE;
        }
        if (isMostlyIn("GB2312", text)) {
            return SIMPLIFIED_CHINESE;
        }
        boolean onlyJapanese = hasAllCharacters("Shift_JIS", text) && !hasAllCharacters("Big5", text);
        return han == Han.BY_CHARACTERS && onlyJapanese ? JAPANESE : ICU;
    }

    private static boolean hasKana(String text) {
        return text.chars().anyMatch(c -> c >= 'ぁ' && c <= 'ヺ');
    }

    private static boolean hasAllCharacters(String charset, String text) {
        return shareOfHanIn(charset, text) == 1;
    }

    /** Simplified text has the odd rare character; in traditional text about a third are not simplified ones. */
    private static boolean isMostlyIn(String charset, String text) {
        return shareOfHanIn(charset, text) >= 0.95;
    }

    private static double shareOfHanIn(String charset, String text) {
        CharsetEncoder encoder = Charset.forName(charset).newEncoder();
        return text.codePoints()
                .filter(c -> Script.of(c) == Script.HAN_OR_KANA)
                .map(c -> Character.isBmpCodePoint(c) && encoder.canEncode((char) c) ? 1 : 0)
                .average()
                .orElse(0);
    }
}
