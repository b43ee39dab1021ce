package dev.cooccur.index.analysis;

import java.util.List;
import java.util.Set;

/**
 * What differs between the versions of analysis. An index is only as exact as these rules are constant, so a released
 * version never changes.
 */
sealed interface Analysis permits AnalysisOne, AnalysisTwo {
    /** Why a text is being split. */
    enum Purpose {
        DOCUMENT,
        /** A word of a query, which has no neighbours to tell whether it is meant as a stop word. */
        QUERY,
        /** As {@link #QUERY}, reading Chinese characters as Japanese. */
        JAPANESE_QUERY,
        /** Text that ends in the middle of a word, which must not be stemmed. */
        PREFIX
    }

    /** Normalises the characters of text that has no markup. The other methods take the result. */
    String fold(String plain);

    List<Word> words(String folded, Purpose purpose);

    /** The terms of several words, other than the runs that {@link AnalysisSettings#phrases} asks for. */
    List<Occurrence> phrases(String folded, List<Word> words);

    /** The term that a normalised one counts as. */
    String canonical(String term);

    /** Adds the search-only terms of a document, given its text and its sender's normalised terms. */
    void addSearchTerms(String folded, List<Word> words, List<String> given, Set<String> terms);

    /** The terms of which a document needs one to match a bare word of a query. */
    List<String> matching(Word word);

    /** Terms that every text with these words in sequence has. */
    List<String> required(List<Word> phrase);
}
