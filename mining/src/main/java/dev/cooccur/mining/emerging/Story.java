package dev.cooccur.mining.emerging;

import java.util.List;

/**
 * The emerging pairs of one event. Terms are spelt as users see them.
 *
 * @param terms the few that weigh most in its strongest pairs
 * @param pairCount all of its pairs, of which {@code pairs} has the strongest, in order, and at least one
 */
public record Story(List<String> terms, long pairCount, List<Pair> pairs, List<Example> examples) {
    /** Two terms, {@code a} before {@code b} in code-point order, and the documents that hold both. */
    public record Pair(String a, String b, long count, long baselineCount, double score) {}

    /** A document of the window that holds some of the strongest pairs, with the start of its text. */
    public record Example(String id, long time, String text) {}

    public double score() {
        return pairs.get(0).score();
    }

    /** This story with no more than so many pairs listed. */
    public Story shortened(int maxPairs) {
        return new Story(terms, pairCount, List.copyOf(pairs.subList(0, Math.min(maxPairs, pairs.size()))), examples);
    }
}
