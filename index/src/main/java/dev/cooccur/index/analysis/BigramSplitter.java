package dev.cooccur.index.analysis;

import dev.cooccur.index.analysis.Word.Gap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/**
 * The splitter of analysis 1: Unicode's word boundaries (UAX #29), bigrams for Han and Hiragana, then the language's
 * spelling. Katakana and Hangul runs are words already, and Thai is split by the JDK's dictionary.
 */
final class BigramSplitter extends Analyzer {
    private static final Locale THAI = Locale.forLanguageTag("th");

    private final Language language;
    private final Set<String> stopWords;

    BigramSplitter(Language language, Set<String> stopWords) {
        this.language = language;
        this.stopWords = stopWords;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        StandardTokenizer tokenizer = new StandardTokenizer();
        TokenStream bigrams = new CJKBigramFilter(tokenizer, CJKBigramFilter.HAN | CJKBigramFilter.HIRAGANA);
        return new TokenStreamComponents(tokenizer, language.spell(bigrams));
    }

    List<Word> split(String folded) {
        // UAX #29 keeps a colon between letters inside the word, which would then look like a field's value.
        String text = folded.replace(':', '|');
        List<Word> words = new ArrayList<>(text.length() / 5 + 1);
        try (TokenStream tokens = tokenStream("", text)) {
            CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
            OffsetAttribute offsets = tokens.getAttribute(OffsetAttribute.class);
            tokens.reset();
            int previousEnd = 0;
            while (tokens.incrementToken()) {
                if (term.length() > 0) {
                    Gap gap = words.isEmpty() ? Gap.BOUNDARY : Gap.between(text, previousEnd, offsets.startOffset());
                    add(term.toString(), gap, offsets, words);
                    previousEnd = offsets.endOffset();
                }
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return words;
    }

    private void add(String token, Gap gap, OffsetAttribute offsets, List<Word> words) {
        int at = offsets.startOffset();
        if (token.charAt(0) < 'ก' || token.charAt(0) > '๛') {
            words.add(new Word(token, stopWords.contains(token), gap, at, offsets.endOffset()));
            return;
        }
        BreakIterator breaks = BreakIterator.getWordInstance(THAI);
        breaks.setText(token);
        for (int start = 0, end = breaks.next(); end != BreakIterator.DONE; start = end, end = breaks.next()) {
            String word = token.substring(start, end);
            words.add(new Word(word, stopWords.contains(word), start == 0 ? gap : Gap.NONE, at + start, at + end));
        }
    }
}
