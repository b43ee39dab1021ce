package dev.cooccur.mining.stories;

import dev.cooccur.index.query.QueryParser;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a story's anchors in the query language. */
public final class StoryQueries {
    private static final Pattern PLAIN = Pattern.compile("[\\p{IsLatin}\\p{IsCyrillic}\\p{IsGreek}0-9]+");

    private StoryQueries() {}

    /** Selects the hits of {@code within} that have all the terms of any of the clauses. */
    public static String anyOf(List<List<String>> clauses, @Nullable String within) {
        boolean several = clauses.size() > 1;
        String any = clauses.stream()
                .map(terms -> several && terms.size() > 1 ? "(" + allOf(terms) + ")" : allOf(terms))
                .collect(Collectors.joining(" OR "));
        if (within == null) {
            return any;
        }
        return (PLAIN.matcher(within).matches() ? within : "(" + within + ")") + " "
                + (several ? "(" + any + ")" : any);
    }

    private static String allOf(List<String> terms) {
        return terms.stream().map(term -> quote(term)).collect(Collectors.joining(" "));
    }

    /** A word is quoted, since a sender's own term may be a stop word, which a bare word cannot match. */
    private static String quote(String term) {
        return PLAIN.matcher(term).matches() ? '"' + term + '"' : QueryParser.exactly(term);
    }
}
