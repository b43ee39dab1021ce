package dev.cooccur.index.analysis.dictionary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.ja.JapaneseTokenizer;
import org.apache.lucene.analysis.ja.tokenattributes.BaseFormAttribute;
import org.apache.lucene.analysis.ja.tokenattributes.InflectionAttribute;
import org.apache.lucene.analysis.ja.tokenattributes.PartOfSpeechAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.jspecify.annotations.Nullable;

/**
 * Japanese by Kuromoji, whose tokens are finer than what people call words. A noun is joined with its affixes (警告 and
 * 灯 give 警告灯), and a verb with its negation (効き, ませ and ん give 効かない).
 */
final class JapaneseSegmenter extends Segmenter {
    /** The last syllables of godan verbs, and what each becomes before ない. */
    private static final String GODAN_ENDINGS = "うくぐすつぬぶむる";

    private static final String GODAN_NEGATIVES = "わかがさたなばまら";

    /** Bounds the length of a word in a text that repeats one affix or ending. */
    private static final int MAX_JOINED_TOKENS = 6;

    @Override
    Tokenizer newTokenizer() {
        return new JapaneseTokenizer(
                null, /* discardPunctuation= */ true, /* discardCompoundToken= */ false, JapaneseTokenizer.Mode.SEARCH);
    }

    @Override
    List<Morpheme> read(TokenStream stream, String text) throws IOException {
        List<JapaneseToken> tokens = tokens(stream, text);
        List<Morpheme> morphemes = new ArrayList<>();
        for (int first = 0; first < tokens.size(); ) {
            int head = tokens.get(first).isPrefix()
                            && follows(tokens, first + 1)
                            && tokens.get(first + 1).isNoun()
                    ? first + 1
                    : first;
            int last = head;
            while (tokens.get(head).isNoun()
                    && last - first < MAX_JOINED_TOKENS
                    && follows(tokens, last + 1)
                    && tokens.get(last + 1).isSuffixOf(tokens.get(last))) {
                last++;
            }
            morphemes.add(word(tokens, first, head, last, text));
            first = last + 1;
        }
        return morphemes;
    }

    private static Morpheme word(List<JapaneseToken> tokens, int first, int head, int last, String text) {
        JapaneseToken main = tokens.get(head);
        int start = tokens.get(first).start();
        int end = tokens.get(last).end();
        if (!main.hasMeaning()) {
            return new Morpheme(text.substring(start, end), true, start, end);
        }
        String word = first == last ? main.base() : text.substring(start, end);
        List<String> related = new ArrayList<>();
        List<String> affixes = new ArrayList<>();
        for (int i = first; i <= last; i++) {
            JapaneseToken token = tokens.get(i);
            if (first < last) {
                (i == head && token.base().length() > 1 ? related : affixes).add(token.base());
            }
            if (token.compound() != null) {
                related.add(token.compound());
            }
        }
        int negated = negatedToken(tokens, last);
        if (negated >= 0) {
            related.add(word);
            word = text.substring(start, tokens.get(negated).start()) + negativeForm(tokens.get(negated));
        }
        return new Morpheme(word, false, start, end, related, affixes);
    }

    /** The verb or adjective that takes a negation among the endings after {@code word}, or -1 if none does. */
    private static int negatedToken(List<JapaneseToken> tokens, int word) {
        int inflected = tokens.get(word).isInflected() ? word : -1;
        for (int i = word + 1; i <= word + MAX_JOINED_TOKENS && follows(tokens, i); i++) {
            JapaneseToken token = tokens.get(i);
            if (token.isNegation()) {
                return inflected;
            }
            if (token.isInflected() && !token.hasMeaning()) {
                inflected = i;
            } else if (!token.linksVerbs()) {
                break;
            }
        }
        return -1;
    }

    private static String negativeForm(JapaneseToken token) {
        String base = token.base();
        String stem = base.substring(0, base.length() - 1);
        int ending = GODAN_ENDINGS.indexOf(base.charAt(base.length() - 1));
        if (token.conjugation().startsWith("五段") && ending >= 0 && !base.equals("ある")) {
            return stem + GODAN_NEGATIVES.charAt(ending) + "ない";
        }
        if (token.conjugation().startsWith("形容詞")) {
            return stem + "くない";
        }
        if (base.endsWith("する")) {
            return base.substring(0, base.length() - 2) + "しない";
        }
        return switch (base) {
            case "ある" -> "ない";
            case "くる" -> "こない";
            default -> stem + "ない";
        };
    }

    /** Whether the token exists and touches the one before it. */
    private static boolean follows(List<JapaneseToken> tokens, int index) {
        return index < tokens.size()
                && tokens.get(index).start() == tokens.get(index - 1).end();
    }

    private static List<JapaneseToken> tokens(TokenStream stream, String text) throws IOException {
        OffsetAttribute offsets = stream.getAttribute(OffsetAttribute.class);
        PositionLengthAttribute length = stream.getAttribute(PositionLengthAttribute.class);
        PartOfSpeechAttribute partOfSpeech = stream.getAttribute(PartOfSpeechAttribute.class);
        BaseFormAttribute base = stream.getAttribute(BaseFormAttribute.class);
        InflectionAttribute inflection = stream.getAttribute(InflectionAttribute.class);
        List<JapaneseToken> tokens = new ArrayList<>();
        @Nullable String compound = null;
        while (stream.incrementToken()) {
            String surface = text.substring(offsets.startOffset(), offsets.endOffset());
            if (length.getPositionLength() > 1) {
                // A compound comes after its first part, and goes with the second.
                compound = surface;
                continue;
            }
            tokens.add(new JapaneseToken(
                    surface,
                    Objects.requireNonNullElse(base.getBaseForm(), surface),
                    Objects.requireNonNullElse(partOfSpeech.getPartOfSpeech(), ""),
                    Objects.requireNonNullElse(inflection.getInflectionType(), ""),
                    offsets.startOffset(),
                    compound));
            compound = null;
        }
        return tokens;
    }
}
