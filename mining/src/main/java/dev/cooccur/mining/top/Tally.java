package dev.cooccur.mining.top;

import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.PackedLists;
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

    /** Adds {@code values[i]} for the term {@code shared[i]}, for each i in {@code [from, to)}. */
    void addAll(int[] values, int from, int to, int[] shared) {
        for (int i = from; i < to; i++) {
            add(shared[i], values[i]);
        }
    }

    /** Counts the terms of some documents, but for those numbered below {@code firstTerm} in their segment. */
    void addDocuments(DocList documents, PackedLists forward, int firstTerm, int[] shared) {
        int[] starts = forward.starts();
        int[] terms = forward.values();
        int[] sums = counts;
        int[] list = touched;
        int listed = size;
        for (int d = documents.from(); d < documents.to(); d++) {
            int document = documents.values()[d];
            for (int i = starts[document], end = starts[document + 1]; i < end; i++) {
                if (terms[i] >= firstTerm) {
                    int term = shared[terms[i]];
                    // Whether a term is new cannot be predicted, so this is arithmetic and not a branch.
                    list[listed] = term;
                    int before = sums[term]++;
                    listed += (~before & (before - 1)) >>> 31;
                }
            }
        }
        size = listed;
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
