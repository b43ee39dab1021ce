package dev.cooccur.mining.words;

import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.analysis.WordFamily;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.documents.Suggestions.Suggestion;
import dev.cooccur.mining.frequent.FrequentTerms;
import java.util.List;

/** The other forms of a word that documents have, which a search for the word misses. */
public final class WordForms {
    /** Forms are sought among this many of the most frequent terms that start as the word does. */
    private static final int CANDIDATES = 2_000;

    private WordForms() {}

    /** Most frequent first. Empty unless {@code typed} is one word. */
    public static List<Suggestion> find(
            Instances instances, Window window, String typed, TextAnalyzer analyzer, int limit) {
        return WordFamily.of(typed, analyzer).stream()
                .flatMap(family -> new FrequentTerms(instances, new Selection(null, window), List.of(family.prefix()))
                        .find(1, CANDIDATES).stream().filter(found -> family.hasOtherForm(found.term())))
                .limit(limit)
                .map(found -> new Suggestion(found.term(), found.count()))
                .toList();
    }
}
