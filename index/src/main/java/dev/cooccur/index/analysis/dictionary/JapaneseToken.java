package dev.cooccur.index.analysis.dictionary;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One of Kuromoji's tokens, with what its IPADIC tags mean for indexing.
 *
 * @param base the dictionary form
 * @param conjugation its class of inflection, or empty
 * @param compound a longer dictionary word that it is a part of
 */
record JapaneseToken(
        String surface,
        String base,
        String partOfSpeech,
        String conjugation,
        int start,
        @Nullable String compound) {
    /** "Do", "be", "become", "can" and "say", and nouns for "case" and "occasion": tagged as words, used as grammar. */
    private static final Set<String> LIGHT_WORDS = Set.of(
            "する", "ある", "有る", "いる", "居る", "なる", "成る", "できる", "出来る", "いう", "言う", "やる", "よる", "おる", "場合", "とき", "時", "ため",
            "為", "際", "こと", "事", "もの", "そう", "こう", "どう");

    private static final String SIDES = "前後左右上下内外横間";

    int end() {
        return start + surface.length();
    }

    boolean hasMeaning() {
        boolean loneKana = base.length() == 1 && base.charAt(0) >= 'ぁ' && base.charAt(0) <= 'ゖ';
        return (isNoun() || is("動詞-自立") || is("形容詞-自立") || is("副詞") || is("名詞-数") || is("感動詞"))
                && !LIGHT_WORDS.contains(base)
                && !loneKana;
    }

    /** A noun that can stand alone. Foreign words are left to the splitter of their own script. */
    boolean isNoun() {
        return is("名詞")
                && !(is("名詞-非自立") || is("名詞-代名詞") || is("名詞-接尾") || is("名詞-特殊") || is("名詞-数"))
                && !is("名詞-接続詞的")
                && Script.of(surface.codePointAt(0)) == Script.HAN_OR_KANA;
    }

    /** Honorific prefixes add nothing to the word. */
    boolean isPrefix() {
        return is("接頭詞-名詞接続") && !Set.of("お", "ご", "御").contains(surface);
    }

    /**
     * Whether it makes a new noun of the one before, unlike the suffixes for "during", "Mr", a plural or a count. A
     * noun of one character does so after others (助手席), unless it names a side.
     */
    boolean isSuffixOf(JapaneseToken before) {
        if (isNoun() && surface.length() == 1) {
            return hasMeaning() && Character.isIdeographic(before.surface.codePointAt(0)) && !SIDES.contains(surface);
        }
        return (is("名詞-接尾-一般") || is("名詞-接尾-サ変接続") || is("名詞-接尾-形容動詞語幹") || is("名詞-接尾-地域"))
                && !Set.of("等", "ら", "たち", "達").contains(surface);
    }

    boolean isInflected() {
        return is("動詞") || is("形容詞");
    }

    /** なけれ is left out: it mostly begins "must". */
    boolean isNegation() {
        return is("助動詞") && Set.of("ない", "ぬ", "ん").contains(base) && !surface.equals("なけれ");
    }

    /** What may stand between a verb and its negation: 動い<b>て</b>い<b>ませ</b>ん. */
    boolean linksVerbs() {
        return base.equals("ます") || (is("助詞-接続助詞") && (base.equals("て") || base.equals("で")));
    }

    private boolean is(String tag) {
        return partOfSpeech.startsWith(tag);
    }
}
