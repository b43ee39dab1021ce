package dev.cooccur.mining.emerging;

import dev.cooccur.index.Document;
import dev.cooccur.index.query.QueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The emerging pairs of one event. Terms are written as users see them.
 *
 * @param terms the few that weigh most in its strongest pairs
 * @param pairCount all of its pairs, of which {@code pairs} has the strongest, in order, and at least one
 */
public record Story(List<String> terms, long pairCount, List<Pair> pairs, List<Example> examples) {
    /** Two terms, {@code a} before {@code b} in code-point order, and the documents that hold both. */
    public record Pair(String a, String b, long count, long baselineCount, double score) {
        /** A query for the hits of {@code within}, or of all documents, that hold both terms. */
        public String query(@Nullable String within) {
            return (within == null ? "" : "(" + within + ") ") + QueryParser.exactly(a) + " " + QueryParser.exactly(b);
        }
    }

    /** A document of the window that holds some of the strongest pairs, with the start of its text. */
    public record Example(String id, long time, String text) {
        /** A headline or two sentences: enough to judge a story by, and short enough for a chat message. */
        private static final int EXCERPT_CODE_POINTS = 300;

        public static Example of(Document document) {
            return new Example(document.id(), document.time(), excerpt(document));
        }

        private static String excerpt(Document document) {
            String text = Objects.requireNonNullElse(document.text(), "").strip();
            if (text.isEmpty()) {
                List<String> parts = new ArrayList<>(document.terms());
                document.fields().forEach((name, values) -> values.forEach(value -> parts.add(name + ":" + value)));
                text = String.join(", ", parts);
            }
            return text.codePointCount(0, text.length()) <= EXCERPT_CODE_POINTS
                    ? text
                    : text.substring(0, text.offsetByCodePoints(0, EXCERPT_CODE_POINTS - 1)) + "…";
        }
    }

    public double score() {
        return pairs.get(0).score();
    }

    /** This story with no more than so many pairs listed. */
    public Story shortened(int maxPairs) {
        return new Story(terms, pairCount, List.copyOf(pairs.subList(0, Math.min(maxPairs, pairs.size()))), examples);
    }
}
