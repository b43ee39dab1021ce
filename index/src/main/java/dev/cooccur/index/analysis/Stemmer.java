package dev.cooccur.index.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Applies a Lucene stemmer until the word stops changing. People search for the terms that they are shown, so the stem
 * of a stem has to be itself.
 */
final class Stemmer extends Analyzer {
    private final UnaryOperator<TokenStream> filter;

    Stemmer(UnaryOperator<TokenStream> filter) {
        this.filter = filter;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
        KeywordTokenizer tokenizer = new KeywordTokenizer();
        return new TokenStreamComponents(tokenizer, filter.apply(tokenizer));
    }

    String stem(String word) {
        return untilStable(word, this::stemOnce);
    }

    static String untilStable(String word, UnaryOperator<String> step) {
        List<String> forms = new ArrayList<>(2);
        String form = word;
        while (!forms.contains(form)) {
            forms.add(form);
            form = step.apply(form);
        }
        // Nearly always a cycle of one form. Of a longer one, every member must choose the same.
        return Collections.min(forms.subList(forms.indexOf(form), forms.size()));
    }

    String stemOnce(String word) {
        // Stemmers know nothing of "windows10s" or "node.js", and would leave them ending in punctuation.
        if (!word.chars().allMatch(Character::isLetter)) {
            return word;
        }
        try (TokenStream tokens = tokenStream("", word)) {
            CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
            tokens.reset();
            String stem = tokens.incrementToken() ? term.toString() : word;
            tokens.end();
            return stem;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
