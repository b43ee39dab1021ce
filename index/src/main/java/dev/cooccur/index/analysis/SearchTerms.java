package dev.cooccur.index.analysis;

import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.analysis.dictionary.Script;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The search-only terms of analysis 2, which spare a query the reading of stored text. A document has one for each
 *
 * <ul>
 *   <li>stop word, and pair of neighbouring stop words, for phrases such as "to be";
 *   <li>{@linkplain Word#fragments fragment} of a code or a name;
 *   <li>Chinese or Japanese character, for quoted text in those scripts;
 *   <li>term of its sender that has such a character.
 * </ul>
 */
public final class SearchTerms {
    // No word starts with these, so the kinds of term cannot be taken for one another.
    private static final String CHARACTER = "'";
    private static final String GIVEN = "=";

    /** The search-only term of each word that is a stop word in some contexts or in all. */
    private final Map<String, String> ofStopWords = new HashMap<>();

    SearchTerms(Set<String> stopWords) {
        stopWords.forEach(word -> ofStopWords.put(word, Terms.searchOnly(word)));
    }

    /** The terms for the Chinese and Japanese characters of a text. */
    public static List<String> ofCharacters(String text) {
        return text.codePoints()
                .filter(c -> Script.of(c) == Script.HAN_OR_KANA)
                .distinct()
                .mapToObj(c -> Terms.searchOnly(CHARACTER + Character.toString(c)))
                .toList();
    }

    /** Tells a sender's term from the same word in a text, where it may be the dictionary form of other characters. */
    public static String ofGiven(String term) {
        return Terms.searchOnly(GIVEN + term);
    }

    /** The words or characters that a search-only term stands for, as a phrase. */
    public static List<String> phraseOf(String term) {
        String text = term.substring(1);
        return text.startsWith(CHARACTER) ? List.of(text.substring(1)) : List.of(text.split(" "));
    }

    void addTo(Set<String> terms, String text, List<Word> words, List<String> given) {
        String previous = null;
        for (Word word : words) {
            String term = ofStopWord(word);
            if (term != null) {
                terms.add(term);
                if (previous != null && word.gap() != Gap.BOUNDARY) {
                    terms.add(previous + ' ' + word.text());
                }
            }
            previous = term;
            for (String fragment : word.fragments()) {
                terms.add(Terms.searchOnly(fragment));
            }
        }
        if (Script.needsDictionary(text)) {
            terms.addAll(ofCharacters(text));
        }
        for (String term : given) {
            if (Script.HAN_OR_KANA.occursIn(term)) {
                terms.add(ofGiven(term));
            }
        }
    }

    /** The fewest terms that imply all that the index knows of a phrase: a pair stands for both its words. */
    List<String> required(List<Word> phrase) {
        Set<String> required = new LinkedHashSet<>();
        String previous = null;
        for (Word word : phrase) {
            String term = ofStopWord(word);
            if (term != null && previous != null && word.gap() != Gap.BOUNDARY) {
                required.remove(previous);
                required.add(previous + ' ' + word.text());
            } else if (term != null || !word.stop()) {
                required.add(term == null ? word.text() : term);
            }
            previous = term;
        }
        return List.copyOf(required);
    }

    /** Null for other words, and for particles, which no list names: only their place makes them stop words. */
    private @Nullable String ofStopWord(Word word) {
        String term = ofStopWords.get(word.text());
        return term == null && word.stop() && word.text().indexOf('\'') > 0 ? Terms.searchOnly(word.text()) : term;
    }
}
