package dev.cooccur.benchmarks.system;

import dev.cooccur.mining.Measure;
import java.util.List;
import java.util.Map;

/**
 * How answers compare with brute force.
 *
 * @param counts the counts that were reported
 * @param wrong those among them that are not the true count
 * @param exact whether every answer held the true top terms, in order, with their true counts
 */
record Accuracy(long counts, long wrong, boolean exact) {
    static final Accuracy NONE = new Accuracy(0, 0, true);

    /**
     * Judges one answer. Asking each shard only for its own best terms can lose part of a count. It cannot add to one
     * or change the hits, so either would mean that the system holds other documents, and the comparison is void.
     */
    static Accuracy of(Corpus corpus, String query, Measure by, Corpus.Top answer) {
        Map<String, Long> truth = corpus.countsWith(query);
        List<String> best = corpus.best(query, by, truth);
        if (answer.hits() != corpus.frequency(query) || (answer.counts().isEmpty() && !best.isEmpty())) {
            throw new IllegalStateException("'" + query + "' has " + corpus.frequency(query) + " hits and "
                    + best.size() + " top terms, but the answer is " + answer);
        }
        long wrong = 0;
        for (Map.Entry<String, Long> reported : answer.counts().entrySet()) {
            long count = truth.getOrDefault(reported.getKey(), 0L);
            if (reported.getValue() > count) {
                throw new IllegalStateException("'" + query + "' was answered with " + reported + ", above " + count);
            }
            wrong += reported.getValue() < count ? 1 : 0;
        }
        return new Accuracy(
                answer.counts().size(),
                wrong,
                wrong == 0 && best.equals(List.copyOf(answer.counts().keySet())));
    }

    Accuracy plus(Accuracy other) {
        return new Accuracy(counts + other.counts, wrong + other.wrong, exact && other.exact);
    }
}
