package dev.cooccur.index.analysis.dictionary;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;

/** One of Lucene's dictionary tokenizers. It is made, and its dictionary loaded, at a thread's first text. */
abstract class Segmenter extends Analyzer {
    abstract Tokenizer newTokenizer();

    /** Reads a stream that has been reset to its end. */
    abstract List<Morpheme> read(TokenStream tokens, String text) throws IOException;

    @Override
    protected final TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(newTokenizer());
    }

    final List<Morpheme> split(String text) {
        try (TokenStream tokens = tokenStream("", text)) {
            tokens.reset();
            List<Morpheme> morphemes = read(tokens, text);
            tokens.end();
            return morphemes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
