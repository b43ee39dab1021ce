package dev.cooccur.index.vocabulary;

import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermKey;
import dev.cooccur.index.segment.TermPool;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One generation of a {@link Vocabulary}: terms only join it, so its numbers stay valid. One thread changes it. */
final class Numbering {
    /** A segment with no more terms than this has them all numbered, whatever they are. */
    private static final int FEW_TERMS = 1 << 14;

    /** In text, terms of one document hold a few postings in a hundred. Past this share they are ids, and never recur. */
    private static final int POSTINGS_PER_SINGLETON = 10;

    /** Stands for this numbering in open segments, which must not keep it alive. */
    private final Object generation = new Object();

    private final TermPool pool = new TermPool();
    private final Map<SealedSegment, SharedNumbers> tables = new HashMap<>();
    private final int termsPerSegment;
    private final long limitBytes;

    /** For each term, the segments that have a number for it. */
    private int[] users = new int[0];

    /** For each term, its frequency in those segments together. Snapshots share the array, so a change copies it. */
    private int[] frequencies = new int[0];

    private long documents;
    private int usedTerms;
    private long tableBytes;

    /** What a query reads. It never changes. Snapshots of one {@code generation} agree on the numbers that they share. */
    record Snapshot(
            Object generation, TermPool pool, Map<Segment, SharedNumbers> tables, int[] frequencies, long documents) {}

    Numbering(int termsPerSegment, long limitBytes) {
        this.termsPerSegment = termsPerSegment;
        this.limitBytes = limitBytes;
    }

    int termsPerSegment() {
        return termsPerSegment;
    }

    /** Numbers a segment's most frequent terms. It stops early at the limit. */
    void add(SealedSegment segment) {
        int repeated = segment.termsAbove(1);
        boolean hasIds = segment.terms() > FEW_TERMS
                && segment.terms() - repeated > segment.forwardPostings() / POSTINGS_PER_SINGLETON;
        int[] byTerm = new int[Math.min(termsPerSegment, hasIds ? repeated : segment.terms())];
        TermKey key = new TermKey();
        int numbered = 0;
        for (; numbered < byTerm.length && sizeInBytes() <= limitBytes; numbered++) {
            int number = pool.add(segment.readTerm(numbered, key));
            if (number == users.length) {
                users = Arrays.copyOf(users, number + number / 2 + 1);
            }
            usedTerms += users[number]++ == 0 ? 1 : 0;
            byTerm[numbered] = number;
        }
        SharedNumbers table = new SharedNumbers(numbered == byTerm.length ? byTerm : Arrays.copyOf(byTerm, numbered));
        tables.put(segment, table);
        tableBytes += table.sizeInBytes();
        sum(segment, table, 1);
    }

    void remove(SealedSegment segment) {
        SharedNumbers table = tables.remove(segment);
        if (table != null) {
            tableBytes -= table.sizeInBytes();
            for (int number : table.byTerm()) {
                usedTerms -= --users[number] == 0 ? 1 : 0;
            }
            sum(segment, table, -1);
        }
    }

    private void sum(SealedSegment segment, SharedNumbers table, int sign) {
        frequencies = Arrays.copyOf(frequencies, pool.size());
        int[] byTerm = table.byTerm();
        for (int term = 0; term < byTerm.length; term++) {
            frequencies[byTerm[term]] += sign * segment.frequency(term);
        }
        documents += (long) sign * segment.documents();
    }

    List<SealedSegment> segments() {
        return List.copyOf(tables.keySet());
    }

    /** Whether most of its terms belong to no segment any more. */
    boolean isMostlyUnused() {
        return pool.size() > 2 * usedTerms;
    }

    long sizeInBytes() {
        return pool.sizeInBytes() + (long) Integer.BYTES * (users.length + pool.size()) + tableBytes;
    }

    Snapshot snapshot() {
        return new Snapshot(generation, pool.snapshot(), new HashMap<>(tables), frequencies, documents);
    }
}
