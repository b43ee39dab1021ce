package dev.cooccur.mining.top;

import dev.cooccur.index.segment.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The best terms so far, at most k. Between equal merits, the term first in code-point order wins. */
final class Leaders {
    private final int k;
    private final Vocabulary vocabulary;
    private final Comparator<Entry> worstFirst;
    private final PriorityQueue<Entry> queue;

    record Entry(int term, int count, double merit) {}

    Leaders(int k, Vocabulary vocabulary) {
        this.k = k;
        this.vocabulary = vocabulary;
        this.worstFirst = (left, right) -> compare(left.merit, left.term, right);
        this.queue = new PriorityQueue<>(Math.min(k, TopQuery.MAX_K), worstFirst);
    }

    /** The merit of the k-th term, or negative infinity while there are fewer. */
    double threshold() {
        return queue.size() < k ? Double.NEGATIVE_INFINITY : queue.element().merit;
    }

    boolean wouldTake(int term, double merit) {
        return queue.size() < k || compare(merit, term, queue.element()) > 0;
    }

    void offer(int term, int count, double merit) {
        if (wouldTake(term, merit)) {
            if (queue.size() == k) {
                queue.remove();
            }
            queue.add(new Entry(term, count, merit));
        }
    }

    List<Entry> bestFirst() {
        List<Entry> sorted = new ArrayList<>(queue);
        sorted.sort(worstFirst.reversed());
        return sorted;
    }

    private int compare(double merit, int term, Entry other) {
        if (merit != other.merit) {
            return merit > other.merit ? 1 : -1;
        }
        return vocabulary.compare(other.term, term);
    }
}
