package dev.cooccur.index.shard;

import dev.cooccur.index.segment.SealedSegment;
import org.jspecify.annotations.Nullable;

/** A sealed segment that loads from the store through the cache. Its identity is its key there. */
final class SealedHandle implements SegmentHandle {
    private final SegmentInfo info;
    private final IdTable ids;
    private final ShardStorage storage;
    private final IndexContext context;
    private volatile boolean retired;
    private volatile @Nullable SealedSegment lastLoaded;

    SealedHandle(SegmentInfo info, IdTable ids, ShardStorage storage, IndexContext context) {
        this.info = info;
        this.ids = ids;
        this.storage = storage;
        this.context = context;
    }

    @Override
    public SegmentInfo info() {
        return info;
    }

    @Override
    public IdTable ids() {
        return ids;
    }

    @Override
    public SealedSegment load() {
        SealedSegment kept = lastLoaded;
        if (kept != null) {
            return kept;
        }
        SealedSegment segment = context.cache().get(this, handle -> SegmentFormat.readSegment(storage, info));
        if (retired) {
            retire();
        }
        return segment;
    }

    /** Leaves the cache. Older snapshots keep what was loaded, so their queries outlast the chunks in the store. */
    void retire() {
        retired = true;
        SealedSegment cached = context.cache().getIfPresent(this);
        if (cached != null) {
            lastLoaded = cached;
            context.cache().invalidate(this);
        }
    }
}
