package dev.cooccur.mining.top;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/**
 * A count for each term of the vocabulary, and the list of the terms that have one.
 *
 * <p>The arrays are as long as the vocabulary, so tallies are pooled, and cleaned through that list: a query with few
 * hits costs nothing for the terms that it never meets.
 */
final class Tally implements AutoCloseable {
    private static final Queue<Tally> POOL =
            new ArrayBlockingQueue<>(2 * Runtime.getRuntime().availableProcessors());

    /** Whatever is added to this stays negative, since an instance has fewer than 2^31 documents. */
    private static final int SETTLED = Integer.MIN_VALUE;

    private final TermGatherer gatherer = new TermGatherer();
    private final int[] nonZero = new int[1024];
    private int[] counts = new int[0];

    /** The part of each count that came from upper bounds. It has room only once a bound was added. */
    private int[] slack = new int[0];

    /** One longer than {@code counts}, because the hot loop writes before it knows whether the term is new. */
    private int[] touched = new int[1];

    private int size;
    private boolean hasSlack;
    private int[] scratch = new int[0];

    private Tally() {}

    static Tally borrow() {
        Tally pooled = POOL.poll();
        return pooled != null ? pooled : new Tally();
    }

    /** Makes room for the shared numbers below {@code terms}. */
    void reserve(int terms) {
        if (counts.length < terms) {
            counts = Arrays.copyOf(counts, terms + terms / 4);
            touched = Arrays.copyOf(touched, counts.length + 1);
        }
    }

    /** The number of terms with a count. */
    int size() {
        return size;
    }

    int termAt(int index) {
        return touched[index];
    }

    /** The sum of all that was added for a term, or a negative number once it is settled. */
    int upper(int term) {
        return term < counts.length ? counts[term] : 0;
    }

    /** The part of {@link #upper} that was exact. */
    int exact(int term) {
        return term < slack.length ? upper(term) - slack[term] : upper(term);
    }

    void add(int term, int count) {
        if (count > 0) {
            if (counts[term] == 0) {
                touched[size++] = term;
            }
            counts[term] += count;
        }
    }

    /** Takes back what was added twice. */
    void subtract(int term, int count) {
        counts[term] -= count;
    }

    void addBound(int term, int bound) {
        if (slack.length < counts.length) {
            slack = Arrays.copyOf(slack, counts.length);
        }
        add(term, bound);
        slack[term] += bound;
        hasSlack = true;
    }

    /** Takes a term out of the running. */
    void settle(int term) {
        add(term, 1);
        counts[term] = SETTLED;
    }

    /** Adds {@code values[i]} for the term {@code shared[i]}, for each i below {@code length}. */
    void addAll(int[] values, int length, int[] shared) {
        for (int first = 0; first < length; first += nonZero.length) {
            int found = 0;
            for (int i = first, end = Math.min(length, first + nonZero.length); i < end; i++) {
                nonZero[found] = i;
                found += 1 - isZero(values[i]);
            }
            int listed = size;
            for (int i = 0; i < found; i++) {
                int term = shared[nonZero[i]];
                touched[listed] = term;
                listed += isZero(counts[term]);
                counts[term] += values[nonZero[i]];
            }
            size = listed;
        }
    }

    /** Counts {@code shared[terms[i]]} once for each i below {@code length}. */
    void addEach(int[] terms, int length, int[] shared) {
        int listed = size;
        for (int i = 0; i < length; i++) {
            int term = shared[terms[i]];
            touched[listed] = term;
            listed += isZero(counts[term]++);
        }
        size = listed;
    }

    TermGatherer gatherer() {
        return gatherer;
    }

    /** 1 or 0. Whether a term is new cannot be predicted, so the loops above use arithmetic and not a branch. */
    private static int isZero(int value) {
        return (~value & (value - 1)) >>> 31;
    }

    /** An array of at least this length with any content, for use until the next call. */
    int[] scratch(int length) {
        if (scratch.length < length) {
            scratch = new int[length];
        }
        return scratch;
    }

    @Override
    public void close() {
        if (size > counts.length / 8) {
            Arrays.fill(counts, 0);
        } else {
            for (int i = 0; i < size; i++) {
                counts[touched[i]] = 0;
            }
        }
        if (hasSlack) {
            Arrays.fill(slack, 0);
        }
        size = 0;
        hasSlack = false;
        POOL.offer(this);
    }
}
