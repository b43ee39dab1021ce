package dev.cooccur.index.segment;

import dev.cooccur.index.Terms;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;

/**
 * Term numbers that all segments of an instance share, so that a query counts every segment into one array.
 *
 * <p>It only grows, which keeps numbers valid for as long as a query holds it. To forget terms, its owner starts a new
 * one; segments renumber themselves on first use.
 */
public final class Vocabulary {
    private static final int TERMS_PER_LOCK = 1024;
    private static final int KEY_CHARS = Long.SIZE / Character.SIZE;
    private static final long FIELD_KEY = keyOf(Terms.fieldPrefix("")) >>> (Long.SIZE - Character.SIZE);

    /** Stands for this vocabulary in segments, which must not keep an abandoned one alive. */
    final Object identity = new Object();

    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

    // A reader gets numbers through the lock or a volatile, after their entries were written.
    private volatile String[] terms = new String[1024];
    private volatile long[] orderKeys = new long[1024];
    private volatile int size;

    public int size() {
        return size;
    }

    public String term(int number) {
        return terms[number];
    }

    /** The term's number, or {@link Segment#ABSENT}. */
    public synchronized int find(String term) {
        return numbers.getOrDefault(term, Segment.ABSENT);
    }

    public boolean isField(int number) {
        return orderKeys[number] >>> (Long.SIZE - Character.SIZE) == FIELD_KEY;
    }

    /** A term with a smaller key comes first in {@link Terms#ORDER}. Equal keys decide nothing. */
    public long orderKey(int number) {
        return orderKeys[number];
    }

    /** Writes the numbers of a segment's terms from {@code first} on, in batches that hold no query up for long. */
    void number(Segment segment, int first, int[] into) {
        for (int start = first; start < segment.terms(); start += TERMS_PER_LOCK) {
            synchronized (this) {
                for (int term = start; term < Math.min(segment.terms(), start + TERMS_PER_LOCK); term++) {
                    into[term] = numberOf(segment.term(term));
                }
            }
        }
    }

    private int numberOf(String term) {
        int next = numbers.size();
        int known = numbers.getOrDefault(term, Segment.ABSENT);
        if (known != Segment.ABSENT) {
            return known;
        }
        if (next == terms.length) {
            terms = Arrays.copyOf(terms, next * 2);
            orderKeys = Arrays.copyOf(orderKeys, next * 2);
        }
        terms[next] = term;
        orderKeys[next] = keyOf(term);
        numbers.put(term, next);
        size = next + 1;
        return next;
    }

    private static long keyOf(String term) {
        long key = 0;
        for (int i = 0; i < KEY_CHARS; i++) {
            key = (key << Character.SIZE) | (i < term.length() ? Terms.weight(term.charAt(i)) : 0);
        }
        return key ^ Long.MIN_VALUE;
    }
}
