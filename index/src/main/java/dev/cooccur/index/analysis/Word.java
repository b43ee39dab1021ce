package dev.cooccur.index.analysis;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One word of a text, in its place.
 *
 * @param text the word as the index spells it
 * @param stop whether it is a stop word, which is no term but still takes its place in a phrase
 * @param gap what lies between it and the word before
 * @param start with {@code end}, where it lies in the text after markup is removed and characters are normalised
 * @param parts further terms that it gives, such as {@code blackout} for {@code #blackout}
 * @param fragments parts that find it but are not counted, such as {@code covid} for {@code covid-19}
 */
public record Word(String text, boolean stop, Gap gap, int start, int end, List<String> parts, List<String> fragments) {
    /** What separates two neighbouring words. */
    public enum Gap {
        /** Punctuation, a blank line or the start of the text. No phrase crosses it. */
        BOUNDARY,
        /** White space, or the hyphen of a compound. */
        SPACE,
        /** Nothing, in scripts that are written without spaces. */
        NONE,
        /** The words are bigrams that share a character. */
        OVERLAP;

        /** The gap between a word that ends at {@code from} and one that starts at {@code to}. */
        static Gap between(String text, int from, int to) {
            if (to <= from) {
                return to < from ? OVERLAP : NONE;
            }
            char first = text.charAt(from);
            if (to - from == 1 && (first == ' ' || first == '-' || first == '‐')) {
                return SPACE;
            }
            int lineBreaks = 0;
            for (int i = from; i < to; i++) {
                char c = text.charAt(i);
                lineBreaks += c == '\n' ? 1 : 0;
                if (!Character.isWhitespace(c) || lineBreaks > 1) {
                    return BOUNDARY;
                }
            }
            return SPACE;
        }
    }

    Word(String text, boolean stop, Gap gap, int start, int end) {
        this(text, stop, gap, start, end, List.of(), List.of());
    }

    Word withText(String newText, boolean isStop) {
        return new Word(newText, isStop, gap, start, end, parts, fragments);
    }

    /** This word with another text, and with its parts and fragments passed through {@code respell}. */
    Word respelled(String newText, UnaryOperator<String> respell) {
        return new Word(newText, stop, gap, start, end, map(parts, respell), map(fragments, respell));
    }

    private static List<String> map(List<String> words, UnaryOperator<String> respell) {
        return words.isEmpty() ? words : words.stream().map(respell).toList();
    }

    /** Whether it stands for the given word of a phrase. */
    boolean matches(String expected) {
        return text.equals(expected) || parts.contains(expected);
    }

    /** Spells neighbouring words as one term. */
    static String join(List<Word> words) {
        StringBuilder phrase = new StringBuilder(words.get(0).text);
        for (Word word : words.subList(1, words.size())) {
            switch (word.gap) {
                case BOUNDARY, SPACE -> phrase.append(' ').append(word.text);
                case NONE -> phrase.append(word.text);
                case OVERLAP -> phrase.appendCodePoint(word.text.codePointBefore(word.text.length()));
            }
        }
        return phrase.toString();
    }
}
