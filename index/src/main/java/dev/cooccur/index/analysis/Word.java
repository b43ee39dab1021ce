package dev.cooccur.index.analysis;

import java.util.List;

/**
 * One word of a text, in its place.
 *
 * @param text the word as the index spells it
 * @param stop whether it is a stop word, which is no term but still takes its place in a phrase
 * @param gap what lies between it and the word before
 */
public record Word(String text, boolean stop, Gap gap) {
    /** What separates two neighbouring words. */
    public enum Gap {
        /** Punctuation, a blank line or the start of the text. No phrase crosses it. */
        BOUNDARY,
        /** White space, or the hyphen of a compound. */
        SPACE,
        /** Nothing, in scripts that are written without spaces. */
        NONE,
        /** The words are bigrams that share a character. */
        OVERLAP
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
