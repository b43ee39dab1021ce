package dev.cooccur.mining.top;

import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.vocabulary.SegmentNumbers;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/**
 * A count for each of a query's term numbers, and the list of the terms that have one.
 *
 * <p>The arrays are as long as the vocabulary, so tallies are pooled, and cleaned through that list: a query with few
 * hits costs nothing for the terms that it never meets.
 */
final class Tally implements AutoCloseable {
    /** A count, the part of it that is only a bound, and a place in the list. */
    static final int BYTES_PER_TERM = 3 * Integer.BYTES;

    private static final Queue<Tally> POOL =
            new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

    /** The pool is outside the memory budget, so all its tallies together keep no more than this share of the heap. */
    private static final long MAX_POOLED_BYTES =
            Runtime.getRuntime().maxMemory() / 32 / Runtime.getRuntime().availableProcessors();

    /** Whatever is added to this stays negative, since an instance has fewer than 2^31 documents. */
    private static final int SETTLED = Integer.MIN_VALUE;

    private final ForwardCounter forward = new ForwardCounter();
    private final int[] batch = new int[1024];
    private int[] counts = new int[0];

    /** The part of each count that came from upper bounds. It has room only once a bound was added. */
    private int[] slack = new int[0];

    /** One longer than {@code counts}, because the hot loop writes before it knows whether the term is new. */
    private int[] touched = new int[1];

    private int size;
    private boolean hasSlack;
    private int[] scratch = new int[0];

    private Tally() {}

    /** An empty tally with room for the numbers below {@code terms}. It grows for later ones. */
    static Tally borrow(int terms) {
        Tally pooled = POOL.poll();
        Tally tally = pooled != null ? pooled : new Tally();
        tally.makeRoom(terms);
        return tally;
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

    /** Adds to a term's count, unless the term is {@link Segment#ABSENT}. */
    void add(int term, int count) {
        if (count > 0 && term != Segment.ABSENT) {
            makeRoom(term + 1);
            if (counts[term] == 0) {
                touched[size++] = term;
            }
            counts[term] += count;
        }
    }

    /** Takes back what was added twice. */
    void subtract(int term, int count) {
        if (count > 0 && term != Segment.ABSENT) {
            counts[term] -= count;
        }
    }

    void addBound(int term, int bound) {
        makeRoom(term + 1);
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

    /** Adds {@code values[t]} for each term {@code t} of a segment below {@code length}. */
    void addAll(int[] values, int length, SegmentNumbers numbers) {
        int[] shared = numbers.firstNumbers();
        int sharedEnd = Math.min(length, shared.length);
        for (int first = 0; first < sharedEnd; first += batch.length) {
            int found = 0;
            for (int i = first, end = Math.min(sharedEnd, first + batch.length); i < end; i++) {
                batch[found] = i;
                found += 1 - isZero(values[i]);
            }
            int listed = size;
            for (int i = 0; i < found; i++) {
                int term = shared[batch[i]];
                touched[listed] = term;
                listed += isZero(counts[term]);
                counts[term] += values[batch[i]];
            }
            size = listed;
        }
        for (int term = sharedEnd; term < length; term++) {
            if (values[term] > 0) {
                add(numbers.numberOf(term), values[term]);
            }
        }
    }

    /** Adds {@code values[i]}, which is positive, for each of a segment's distinct {@code terms[from..to)}. */
    void addSome(int[] terms, int[] values, int from, int to, SegmentNumbers numbers) {
        for (int first = from; first < to; first += batch.length) {
            int length = Math.min(batch.length, to - first);
            for (int i = 0; i < length; i++) {
                batch[i] = numbers.numberOf(terms[first + i]);
            }
            // Reading the counts beforehand lets their cache misses overlap, and the store keeps the reads.
            int read = 0;
            for (int i = 0; i < length; i++) {
                read |= upper(Math.max(0, batch[i]));
            }
            touched[size] = read;
            for (int i = 0; i < length; i++) {
                add(batch[i], values[first + i]);
            }
        }
    }

    /** Counts each of a segment's {@code terms[0..length)} once. It overwrites them. */
    void addEach(int[] terms, int length, SegmentNumbers numbers) {
        int[] shared = numbers.firstNumbers();
        int known = 0;
        for (int i = 0; i < length; i++) {
            int term = terms[i];
            if (term < shared.length) {
                terms[known++] = shared[term];
            } else {
                add(numbers.numberOf(term), 1);
            }
        }
        // A term that had a count is marked by its sign. Listing the new ones in this loop would make each of its reads
        // wait for the one before.
        int[] all = counts;
        for (int i = 0; i < known; i++) {
            terms[i] |= isZero(all[terms[i]]++) - 1;
        }
        int listed = size;
        for (int i = 0; i < known; i++) {
            touched[listed] = terms[i];
            listed += ~terms[i] >>> 31;
        }
        size = listed;
    }

    /** It is kept here so that its arrays are pooled too. */
    ForwardCounter forward() {
        return forward;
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
        if ((long) Integer.BYTES * (counts.length + slack.length + touched.length + scratch.length)
                        + forward.sizeInBytes()
                > MAX_POOLED_BYTES) {
            return;
        }
        if (size > counts.length / 8) {
            Arrays.fill(counts, 0);
        } else {
            for (int i = 0; i < size; i++) {
                counts[touched[i]] = 0;
            }
        }
        for (int i = 0; hasSlack && i < size; i++) {
            if (touched[i] < slack.length) {
                slack[touched[i]] = 0;
            }
        }
        size = 0;
        hasSlack = false;
        POOL.offer(this);
    }

    private void makeRoom(int terms) {
        if (counts.length < terms) {
            counts = Arrays.copyOf(counts, terms + terms / 4);
            touched = Arrays.copyOf(touched, counts.length + 1);
        }
    }

    /** 1 or 0. Whether a term is new cannot be predicted, so the loops above use arithmetic and not a branch. */
    private static int isZero(int value) {
        return (~value & (value - 1)) >>> 31;
    }
}
