package dev.cooccur.index.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntPredicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** A text cut at Unicode's word boundaries (UAX #29), with what the rules for codes ask about each piece. */
final class Tokens {
    private static final int LETTER = 1;
    private static final int DIGIT = 2;
    private static final int UNDERSCORE = 4;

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
        this.bounds = Folding.isAscii(text) ? asciiBounds(text) : unicodeBounds(text);
    }

    static IntArrayList unicodeBounds(String text) {
        IntArrayList bounds = new IntArrayList(text.length() / 2);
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
        return bounds;
    }

    /** The same for ASCII, which needs few of the rules. The time that this saves pays for the rest of analysis 2. */
    static IntArrayList asciiBounds(String text) {
        IntArrayList bounds = new IntArrayList(text.length() / 2);
        for (int at = 0; at < text.length(); at++) {
            int start = at;
            int kinds = 0;
            for (; at < text.length(); at++) {
                int kind = kindOf(text.charAt(at));
                if (kind == 0 && (at == start || !joinsNeighbours(text, at))) {
                    break;
                }
                kinds |= kind;
            }
            if (at - start >= StandardAnalyzer.DEFAULT_MAX_TOKEN_LENGTH) {
                return unicodeBounds(text);
            }
            if ((kinds & (LETTER | DIGIT)) != 0) {
                bounds.add(start);
                bounds.add(at);
            }
        }
        return bounds;
    }

    private static boolean joinsNeighbours(String text, int at) {
        char c = text.charAt(at);
        int joined = c == '.' || c == '\'' ? LETTER | DIGIT : c == ',' || c == ';' ? DIGIT : 0;
        return joined != 0
                && at + 1 < text.length()
                && (joined & kindOf(text.charAt(at - 1)) & kindOf(text.charAt(at + 1))) != 0;
    }

    private static int kindOf(char ascii) {
        int lower = ascii | 0x20;
        if (lower >= 'a' && lower <= 'z') {
            return LETTER;
        }
        return ascii >= '0' && ascii <= '9' ? DIGIT : ascii == '_' ? UNDERSCORE : 0;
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
        return has(token, Character::isDigit);
    }

    boolean hasLetter(int token) {
        return has(token, Character::isLetter);
    }

    private boolean has(int token, IntPredicate kind) {
        for (int at = start(token); at < end(token); at++) {
            if (kind.test(text.charAt(at))) {
                return true;
            }
        }
        return false;
    }
}
