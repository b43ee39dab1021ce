package dev.cooccur.index.analysis.dictionary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.ko.KoreanTokenizer;
import org.apache.lucene.analysis.ko.KoreanTokenizer.DecompoundMode;
import org.apache.lucene.analysis.ko.POS;
import org.apache.lucene.analysis.ko.dict.Dictionary;
import org.apache.lucene.analysis.ko.tokenattributes.PartOfSpeechAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** Korean by Nori: nouns without their particles, verbs in their dictionary form, and compounds with their parts. */
final class KoreanSegmenter extends Segmenter {
    /** "Do", "exist" and "be like", which are in most sentences. */
    private static final Set<String> LIGHT_VERBS = Set.of("하다", "있다", "같다");

    /** The only auxiliary verbs that change what a sentence says. */
    private static final Set<String> NEGATIVE_AUXILIARIES = Set.of("않", "못하");

    @Override
    Tokenizer newTokenizer() {
        return new KoreanTokenizer(TokenStream.DEFAULT_TOKEN_ATTRIBUTE_FACTORY, null, DecompoundMode.NONE, false);
    }

    @Override
    List<Morpheme> read(TokenStream tokens, String text) throws IOException {
        OffsetAttribute offsets = tokens.getAttribute(OffsetAttribute.class);
        PartOfSpeechAttribute grammar = tokens.getAttribute(PartOfSpeechAttribute.class);
        List<Morpheme> morphemes = new ArrayList<>();
        while (tokens.incrementToken()) {
            int start = offsets.startOffset();
            int end = offsets.endOffset();
            String surface = text.substring(start, end);
            Dictionary.Morpheme[] parts = grammar.getMorphemes();
            if (parts == null || parts.length == 0) {
                morphemes.add(word(surface, grammar.getLeftPOS(), start, end));
            } else if (grammar.getPOSType() == POS.Type.INFLECT) {
                morphemes.add(word(parts[0].surfaceForm, parts[0].posTag, start, end));
            } else {
                // Most parts of one syllable are Sino-Korean roots, which nobody uses alone.
                List<String> forms =
                        Arrays.stream(parts).map(part -> part.surfaceForm).toList();
                morphemes.add(new Morpheme(
                        surface,
                        false,
                        start,
                        end,
                        forms.stream().filter(form -> form.length() > 1).toList(),
                        forms.stream().filter(form -> form.length() == 1).toList()));
            }
        }
        return morphemes;
    }

    private static Morpheme word(String stem, POS.Tag tag, int start, int end) {
        return switch (tag) {
            case NNG, NNP, NR, MAG, UNKNOWN, UNA, NA -> new Morpheme(stem, false, start, end);
            case VV, VA, VCN -> new Morpheme(stem + "다", LIGHT_VERBS.contains(stem + "다"), start, end);
            case VX -> new Morpheme(stem + "다", !NEGATIVE_AUXILIARIES.contains(stem), start, end);
            case XR -> new Morpheme(stem + "하다", false, start, end, List.of(), List.of(stem));
            default -> new Morpheme(stem, true, start, end);
        };
    }
}
