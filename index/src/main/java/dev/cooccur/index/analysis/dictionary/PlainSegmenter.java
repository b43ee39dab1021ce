package dev.cooccur.index.analysis.dictionary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cn.smart.HMMChineseTokenizer;
import org.apache.lucene.analysis.icu.segmentation.ICUTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.jspecify.annotations.Nullable;

/** For tokenizers that give no parts of speech. A list names the Chinese particles and pronouns instead. */
final class PlainSegmenter extends Segmenter {
    private static final Set<String> CHINESE_GRAMMAR = Set.of(("的 地 得 了 着 著 过 過 吗 嗎 呢 吧 啊 呀 嘛 哦 啦 是 在 有 和 与 與 及 或"
                    + " 而 也 都 就 又 还 還 很 把 被 给 給 对 對 从 從 向 于 於 为 為 以 之 其 所 等 个 個 们 們 我 你 您 他 她 它 这 這 那"
                    + " 我们 我們 你们 你們 他们 他們 她们 她們 它们 它們 我的 你的 他的 她的 这个 這個 那个 那個 这些 這些 那些 一个 一個"
                    + " 这样 這樣 什么 什麼 怎么 怎麼 因为 因為 所以 但 但是 而且 如果 或者 就是 还是 還是 的是 已经 已經 会 會 将 將")
            .split(" "));

    /** Shorter Chinese words are seldom made of other words. */
    private static final int MIN_COMPOUND = 4;

    private final Supplier<Tokenizer> tokenizers;
    private final @Nullable Segmenter finer;

    private PlainSegmenter(Supplier<Tokenizer> tokenizers, @Nullable Segmenter finer) {
        this.finer = finer;
        this.tokenizers = tokenizers;
    }

    /** The better of the two for simplified Chinese, which is all that it knows. ICU finds its compounds' parts. */
    static Segmenter smartChinese() {
        return new PlainSegmenter(HMMChineseTokenizer::new, icu());
    }

    /** For traditional Chinese, Thai, Lao, Khmer and Burmese. */
    static Segmenter icu() {
        return new PlainSegmenter(ICUTokenizer::new, null);
    }

    @Override
    Tokenizer newTokenizer() {
        return tokenizers.get();
    }

    @Override
    List<Morpheme> read(TokenStream tokens, String text) throws IOException {
        OffsetAttribute offsets = tokens.getAttribute(OffsetAttribute.class);
        List<Morpheme> morphemes = new ArrayList<>();
        while (tokens.incrementToken()) {
            int start = offsets.startOffset();
            int end = offsets.endOffset();
            // The Chinese tokenizer yields the halves of a surrogate pair as two words.
            if (start < end && !Character.isLowSurrogate(text.charAt(start))) {
                end += Character.isHighSurrogate(text.charAt(end - 1)) && end < text.length() ? 1 : 0;
                String word = text.substring(start, end);
                morphemes.add(new Morpheme(word, CHINESE_GRAMMAR.contains(word), start, end, parts(word), List.of()));
            }
        }
        return morphemes;
    }

    private List<String> parts(String word) {
        if (finer == null || word.length() < MIN_COMPOUND || !Script.HAN_OR_KANA.occursIn(word)) {
            return List.of();
        }
        return finer.split(word).stream()
                .filter(part -> !part.grammar()
                        && part.text().length() > 1
                        && part.text().length() < word.length())
                .map(Morpheme::text)
                .toList();
    }
}
