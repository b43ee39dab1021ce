package dev.cooccur.benchmarks.engine;

import dev.cooccur.sets.exact.SortedArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The baseline of Takuma and Yanagisawa, for one-term questions: Algorithm 1 with a merge or a binary search. */
record PaperBaseline(PlainIndex index) implements Contender {
    /** The paper's ratio of lengths from which it searches. */
    private static final int SEARCH_RATIO = 3;

    @Override
    public List<Counted> top(Question question) {
        String named = question.terms().get(0);
        int[] hits = index.postings(named);
        PriorityQueue<Counted> best = new PriorityQueue<>(Comparator.comparingLong(Counted::count));
        long toBeat = 0;
        for (int term = 0; term < index.terms.length && index.postings[term].length > toBeat; term++) {
            int count = count(hits, index.postings[term]);
            if (count > toBeat && !index.terms[term].equals(named)) {
                best.add(new Counted(index.terms[term], count));
                if (best.size() > K) {
                    best.remove();
                }
                toBeat = best.size() < K ? 0 : best.element().count();
            }
        }
        List<Counted> top = new ArrayList<>(best);
        top.sort(Comparator.comparingLong(Counted::count).reversed());
        return top;
    }

    private static int count(int[] one, int[] other) {
        if (one.length > other.length) {
            return count(other, one);
        }
        boolean lopsided = other.length > SEARCH_RATIO * one.length;
        return (lopsided ? SortedArrays.BINARY_SEARCH : SortedArrays.MERGE).intersect(one, other, null);
    }
}
