package dev.cooccur.mining.top;

import dev.cooccur.index.vocabulary.TermNumbers;
import java.util.Arrays;

/**
 * The best terms so far, at most k. Between equal merits, the term first in code-point order wins.
 *
 * <p>A binary heap with the worst on top. A query with few hits spends much of its time here, breaking ties, so the
 * comparison is inlined and each entry carries its term's order key.
 */
final class Leaders {
    private final int k;
    private final TermNumbers numbers;
    private Entry[] heap;
    private int size;

    record Entry(int term, int count, double merit, long orderKey) {}

    Leaders(int k, TermNumbers numbers) {
        this.k = k;
        this.numbers = numbers;
        this.heap = new Entry[Math.min(k, TopQuery.MAX_K)];
    }

    /** The merit of the k-th term, or negative infinity while there are fewer. */
    double threshold() {
        return size < k ? Double.NEGATIVE_INFINITY : heap[0].merit;
    }

    boolean wouldTake(int term, double merit) {
        return size < k || beats(new Entry(term, 0, merit, numbers.orderKey(term)), heap[0]);
    }

    void offer(int term, int count, double merit) {
        Entry entry = new Entry(term, count, merit, numbers.orderKey(term));
        if (size < k) {
            if (size == heap.length) {
                heap = Arrays.copyOf(heap, 2 * size);
            }
            rise(entry, size++);
        } else if (beats(entry, heap[0])) {
            replaceTop(entry);
        }
    }

    /** Sorts the heap in place, after which nothing may be offered. */
    Entry[] bestFirst() {
        int entries = size;
        while (size > 1) {
            Entry last = heap[--size];
            heap[size] = heap[0];
            replaceTop(last);
        }
        return Arrays.copyOf(heap, entries);
    }

    /** Moves the gap at the top down to a leaf, where most entries belong, for one comparison a level and not two. */
    private void replaceTop(Entry entry) {
        int gap = 0;
        for (int child = 1; child < size; child = 2 * gap + 1) {
            if (child + 1 < size && beats(heap[child], heap[child + 1])) {
                child++;
            }
            heap[gap] = heap[child];
            gap = child;
        }
        rise(entry, gap);
    }

    private void rise(Entry entry, int from) {
        int gap = from;
        while (gap > 0 && beats(heap[(gap - 1) / 2], entry)) {
            heap[gap] = heap[(gap - 1) / 2];
            gap = (gap - 1) / 2;
        }
        heap[gap] = entry;
    }

    private boolean beats(Entry one, Entry other) {
        if (one.merit != other.merit) {
            return one.merit > other.merit;
        }
        if (one.orderKey != other.orderKey) {
            return Long.compareUnsigned(one.orderKey, other.orderKey) < 0;
        }
        return numbers.compare(one.term, other.term) < 0;
    }
}
