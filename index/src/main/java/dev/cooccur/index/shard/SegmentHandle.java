package dev.cooccur.index.shard;

import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.segment.OpenPrefix;
import dev.cooccur.index.segment.Segment;

/** A segment's description and ids, and the way to its lists. */
sealed interface SegmentHandle permits SealedHandle, SegmentHandle.Open {
    SegmentInfo info();

    IdTable ids();

    Segment load();

    /** An open segment as it was at one moment, when it took {@code heapBytes}. */
    record Open(SegmentInfo info, IdTable ids, OpenPrefix load, long heapBytes) implements SegmentHandle {}
}
