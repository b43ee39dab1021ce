package dev.cooccur.index.shard;

import dev.cooccur.index.segment.OpenPrefix;
import dev.cooccur.index.segment.Segment;

/** What stays on the heap of a segment, and the way to the rest. */
sealed interface SegmentHandle permits SealedHandle, SegmentHandle.Open {
    SegmentInfo info();

    IdTable ids();

    Segment load();

    /** An open segment as it was at one moment. It has no chunks in the store, and so no id. */
    record Open(SegmentInfo info, IdTable ids, OpenPrefix load) implements SegmentHandle {
        static final long NO_ID = -1;
    }
}
