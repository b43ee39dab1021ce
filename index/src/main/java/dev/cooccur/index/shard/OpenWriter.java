package dev.cooccur.index.shard;

import dev.cooccur.index.segment.OpenPrefix;
import dev.cooccur.index.segment.OpenSegment;

/** The segment that takes new documents, with their ids and deletions. */
final class OpenWriter {
    /** Long documents fill a segment by their postings: about 4 MiB of lists, and a bounded dictionary. */
    private static final int MAX_POSTINGS = 1 << 19;

    private final OpenSegment segment;
    private final IdTable ids;
    private final SegmentState state;
    private final long firstSequence;
    private final long openedAt;
    private long endSequence;
    private long oldestTime = Long.MAX_VALUE;
    private long newestTime = Long.MIN_VALUE;

    OpenWriter(long firstSequence, int capacity, ShardStorage storage, long now) {
        this.firstSequence = firstSequence;
        this.endSequence = firstSequence;
        this.openedAt = now;
        segment = new OpenSegment(capacity);
        ids = new IdTable(firstSequence, capacity);
        state = new SegmentState(handle(), storage);
    }

    void add(long sequence, int fingerprint, IndexedDocument indexed) {
        long time = indexed.document().time();
        segment.add(time, indexed.terms());
        ids.add(fingerprint, sequence);
        endSequence = sequence + 1;
        oldestTime = Math.min(oldestTime, time);
        newestTime = Math.max(newestTime, time);
    }

    boolean delete(String id, int fingerprint) {
        return state.delete(id, fingerprint, segment.documents());
    }

    boolean isFull() {
        return segment.isFull() || segment.postings() >= MAX_POSTINGS;
    }

    int documents() {
        return segment.documents();
    }

    long openedAt() {
        return openedAt;
    }

    /** Its state, covering every document added so far. */
    SegmentState state() {
        if (state.handle().info().documents() < segment.documents()) {
            state.grow(handle());
        }
        return state;
    }

    private SegmentHandle handle() {
        OpenPrefix prefix = segment.prefix();
        SegmentInfo info = new SegmentInfo(
                SegmentHandle.Open.NO_ID,
                firstSequence,
                endSequence,
                prefix.documents(),
                prefix.terms(),
                segment.postings(),
                oldestTime,
                newestTime);
        return new SegmentHandle.Open(info, ids, prefix);
    }
}
