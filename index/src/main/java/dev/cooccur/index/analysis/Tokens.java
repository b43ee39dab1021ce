package dev.cooccur.index.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** A text cut at Unicode's word boundaries (UAX #29), with what the rules for codes ask about each piece. */
final class Tokens {
    private static final Analyzer TOKENIZERS = new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(new StandardTokenizer());
        }
    };

    private final String text;

    /** The start and the end of each token. */
    private final IntArrayList bounds;

    Tokens(String text) {
        this.text = text;
        this.bounds = new IntArrayList(text.length() / 3 + 2);
        // UAX #29 keeps a colon between letters inside the word, which would then look like a field's value.
        try (TokenStream tokens = TOKENIZERS.tokenStream("", text.replace(':', '|'))) {
            OffsetAttribute offsets = tokens.getAttribute(OffsetAttribute.class);
            tokens.reset();
            while (tokens.incrementToken()) {
                bounds.add(offsets.startOffset());
                bounds.add(offsets.endOffset());
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int size() {
        return bounds.size() / 2;
    }

    int start(int token) {
        return bounds.getInt(2 * token);
    }

    int end(int token) {
        return bounds.getInt(2 * token + 1);
    }

    int length(int token) {
        return end(token) - start(token);
    }

    String text(int token) {
        return text.substring(start(token), end(token));
    }

    /** The character at an offset, or a space beyond either end of the text. */
    char charAt(int offset) {
        return offset < 0 || offset >= text.length() ? ' ' : text.charAt(offset);
    }

    /** The one character between this token's last letter or digit and the next token's first, or else a space. */
    char joiner(int token) {
        int end = end(token);
        return token + 1 < size()
                        && start(token + 1) == end + 1
                        && charAt(end) != ' '
                        && Character.isLetterOrDigit(charAt(end - 1))
                        && Character.isLetterOrDigit(charAt(end + 1))
                ? charAt(end)
                : ' ';
    }

    boolean hasDigit(int token) {
        return text(token).chars().anyMatch(Character::isDigit);
    }

    boolean hasLetter(int token) {
        return text(token).chars().anyMatch(Character::isLetter);
    }
}
