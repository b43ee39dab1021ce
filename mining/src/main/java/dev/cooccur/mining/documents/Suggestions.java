package dev.cooccur.mining.documents;

import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.frequent.FrequentTerms;
import java.util.List;

/**
 * Completions for what someone has begun to type, most frequent first.
 *
 * @param terms words, phrases and fields' values, as users see them
 */
public record Suggestions(List<Suggestion> terms) {
    /** A term, and the number of documents in the window that hold it. */
    public record Suggestion(String term, long frequency) {}

    public static Suggestions find(Instances instances, Window window, String typed, int limit) {
        var frequent =
                new FrequentTerms(instances, new Selection(null, window), prefixes(TextAnalyzer.normalize(typed)));
        return new Suggestions(frequent.find(1, limit).stream()
                .map(found -> new Suggestion(Terms.display(found.term()), found.count()))
                .toList());
    }

    private static List<String> prefixes(String typed) {
        if (typed.isEmpty()) {
            return List.of();
        }
        int colon = typed.indexOf(':');
        if (colon >= 0) {
            return List.of(typed, Terms.field(typed.substring(0, colon), typed.substring(colon + 1)));
        }
        // Without the separator that ends it, a field's prefix matches longer names too.
        String field = Terms.fieldPrefix(typed);
        return List.of(typed, field.substring(0, field.length() - 1));
    }
}
