package dev.cooccur.index.shard;

import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentFormat;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.format.ShardStorage;
import dev.cooccur.index.segment.OpenSegment;
import dev.cooccur.index.segment.SegmentSize;
import java.util.List;

/** The segment that takes new documents, with their ids and deletions. */
final class OpenWriter {
    /** Long documents fill a segment by their postings, which keeps a seal short. */
    private static final int MAX_POSTINGS = 1 << 19;

    /** The arrays for documents are allocated at once. This keeps them to a quarter of a small segment. */
    private static final int BYTES_PER_CAPACITY = 128;

    /** A trickle of documents is sealed this often, which also bounds how long expired ones stay in an open segment. */
    private static final long MAX_OPEN_MILLIS = 60_000;

    /** A restart analyses the unsealed documents again, so a larger segment is sealed this soon. */
    private static final long MAX_LARGE_OPEN_MILLIS = 5_000;

    // From either of these on, a segment gains from a matrix.
    private static final int LARGE_DOCUMENTS = 1_000;
    private static final int LARGE_POSTINGS = 1 << 16;

    private final OpenSegment segment;
    private final IdTable ids;
    private final SegmentState state;
    private final long firstSequence;
    private final long analysis;
    private final long maxBytes;
    private final long openedAt;
    private long endSequence;
    private long oldestTime = Long.MAX_VALUE;
    private long newestTime = Long.MIN_VALUE;

    OpenWriter(long firstSequence, long analysis, ShardStorage storage, IndexContext context, long now) {
        this.firstSequence = firstSequence;
        this.endSequence = firstSequence;
        this.analysis = analysis;
        this.openedAt = now;
        // Half of the shard's share, so that the next segment can fill while this one is being sealed.
        maxBytes = context.unsealedBytesPerShard() / 2;
        int capacity = (int) Math.min(context.settings().openDocuments(), 1 + maxBytes / BYTES_PER_CAPACITY);
        segment = new OpenSegment(capacity);
        ids = new IdTable(firstSequence, capacity);
        state = new SegmentState(handle(), storage);
    }

    void add(long address, int fingerprint, long time, List<String> terms) {
        segment.add(time, terms);
        ids.add(fingerprint, address);
        endSequence = DocumentAddress.sequence(address) + 1;
        oldestTime = Math.min(oldestTime, time);
        newestTime = Math.max(newestTime, time);
    }

    boolean delete(String id, int fingerprint) {
        return state.delete(id, fingerprint, segment.documents());
    }

    boolean isFull() {
        return segment.isFull() || segment.postings() >= MAX_POSTINGS || heapBytes() >= maxBytes;
    }

    /** Whether it is time to seal it although it is not full. */
    boolean isDue(boolean quiet, long now) {
        boolean large = segment.documents() >= LARGE_DOCUMENTS || segment.postings() >= LARGE_POSTINGS;
        return large ? quiet || now - openedAt >= MAX_LARGE_OPEN_MILLIS : now - openedAt >= MAX_OPEN_MILLIS;
    }

    long heapBytes() {
        return segment.sizeInBytes() + ids.sizeInBytes();
    }

    /** Its state, covering every document added so far. */
    SegmentState state() {
        if (state.info().documents() < segment.documents()) {
            state.grow(handle());
        }
        return state;
    }

    private SegmentHandle handle() {
        SegmentSize size = segment.size();
        SegmentInfo info = new SegmentInfo(
                SegmentInfo.NO_ID,
                firstSequence,
                endSequence,
                size.documents(),
                size.terms(),
                size.postings(),
                oldestTime,
                newestTime,
                SegmentFormat.VERSION,
                analysis,
                size.termBytes(),
                0);
        return new SegmentHandle.Open(info, ids, segment.prefix(), heapBytes());
    }
}
