package dev.cooccur.server.words;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.analysis.Word;
import dev.cooccur.mining.documents.Suggestions;
import dev.cooccur.mining.documents.Suggestions.Suggestion;
import dev.cooccur.mining.words.WordForms;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Route;
import java.util.List;

/** {@code GET /v1/suggest}: terms to search for. */
final class SuggestRoute {
    private static final Parameter<String> PREFIX =
            Parameter.text("prefix", "The start of a word, a phrase or `field:value`.");
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", 1, 1000, "How many terms.").orElse("10");

    /** {@code forms} are the other forms of the prefix, taken as a whole word. */
    record Suggested(List<Suggestion> terms, List<Suggestion> forms) {}

    private SuggestRoute() {}

    static Route route(Queries queries) {
        return queries.route(
                Route.get("/v1/suggest", "The most frequent terms that start with a prefix, and its other forms")
                        .with(PREFIX, LIMIT),
                Suggested.class,
                (request, instances, window) -> {
                    TextAnalyzer analyzer = queries.analyzer();
                    String typed = request.find(PREFIX).orElse("");
                    int limit = request.get(LIMIT);
                    return new Suggested(
                            Suggestions.find(instances, window, spelled(typed, analyzer), limit)
                                    .terms(),
                            WordForms.find(instances, window, typed, analyzer, limit));
                });
    }

    /** Analysis 2 may spell a word otherwise than it is typed: without accents or vowel marks, or with ss for ß. */
    private static String spelled(String typed, TextAnalyzer analyzer) {
        if (!analyzer.hasSearchTerms() || !typed.matches("[\\p{L}\\p{M}]+") || analyzer.matchesByCharacters(typed)) {
            return typed;
        }
        List<Word> words = analyzer.unstemmedWords(typed);
        return words.size() == 1 && !typed.matches(".*\\p{IsHangul}.*")
                ? words.get(0).text()
                : typed;
    }
}
