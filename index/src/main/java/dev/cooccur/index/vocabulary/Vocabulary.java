package dev.cooccur.index.vocabulary;

import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.SealedSegment;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Numbers that the frequent terms of an instance's sealed segments share, within a limit of memory.
 *
 * <p>It only saves time: a query numbers whatever else it meets by itself (see {@link TermNumbers}), so it never waits
 * for the vocabulary or adds to it. When the vocabulary outgrows its limit, or most of its terms have left with their
 * segments, it is numbered anew, with as many terms of each segment as fit.
 */
public final class Vocabulary {
    private static final int MAX_TERMS_PER_SEGMENT = 1 << 18;

    /** A new numbering leaves this much of the limit free, so that the next one is not due at once. */
    private static final double HEADROOM = 0.25;

    private final Reservation memory;
    private Numbering numbering;
    private volatile Numbering.Snapshot published;

    public Vocabulary(Reservation memory) {
        this.memory = memory;
        numbering = new Numbering(MAX_TERMS_PER_SEGMENT, memory.limit());
        published = numbering.snapshot();
    }

    /** The number of its terms. */
    public int size() {
        return published.pool().size();
    }

    /** The numbers for one query, which reserves what it adds to them. */
    public TermNumbers numbersFor(Reservation query) {
        return new TermNumbers(published, query, TermNumbers.Part.ALL);
    }

    Numbering.Snapshot snapshot() {
        return published;
    }

    /**
     * Numbers a segment's terms.
     *
     * @param wanted asked under the lock, so that a segment is not added after a {@link #remove} that overtook this call
     */
    public synchronized void add(SealedSegment segment, BooleanSupplier wanted) {
        if (wanted.getAsBoolean()) {
            numbering.add(segment);
            if (numbering.sizeInBytes() > memory.limit()) {
                renumber(numbering.termsPerSegment());
            }
            publish();
        }
    }

    public synchronized void remove(SealedSegment segment) {
        numbering.remove(segment);
        if (numbering.isMostlyUnused()) {
            renumber(Math.min(MAX_TERMS_PER_SEGMENT, 2 * numbering.termsPerSegment() + 1));
        }
        publish();
    }

    private void renumber(int atMost) {
        List<SealedSegment> segments = numbering.segments();
        long target = (long) ((1 - HEADROOM) * memory.limit());
        for (int terms = atMost; ; terms /= 2) {
            numbering = new Numbering(terms, memory.limit());
            for (int i = 0; i < segments.size() && numbering.sizeInBytes() <= target; i++) {
                numbering.add(segments.get(i));
            }
            if (numbering.sizeInBytes() <= target || terms == 0) {
                return;
            }
        }
    }

    private void publish() {
        published = numbering.snapshot();
        memory.resize(numbering.sizeInBytes());
    }
}
