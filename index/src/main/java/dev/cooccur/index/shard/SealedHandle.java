package dev.cooccur.index.shard;

import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentFiles;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.segment.SealedSegment;
import org.jspecify.annotations.Nullable;

/** A sealed segment, whose lists are mapped when they are first needed and stay so for as long as it is held. */
final class SealedHandle implements SegmentHandle {
    private final SegmentInfo info;
    private final IdTable ids;
    private final SegmentFiles files;
    private final IndexContext context;
    private volatile @Nullable SealedSegment segment;
    private volatile boolean retired;
    private volatile boolean replaced;

    SealedHandle(SegmentInfo info, IdTable ids, SegmentFiles files, IndexContext context) {
        this.info = info;
        this.ids = ids;
        this.files = files;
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
        SealedSegment known = segment;
        return known != null ? known : open();
    }

    boolean isRetired() {
        return retired;
    }

    /** Takes the segment's mapped lists, and has their terms numbered in the background. */
    void loaded(SealedSegment lists) {
        segment = lists;
        if (!retired) {
            context.sealer().execute(() -> context.vocabulary().add(lists, () -> !retired));
        }
    }

    /** Leaves the vocabulary. Older snapshots keep what was mapped, so their queries outlast the files and chunks. */
    void retire() {
        retired = true;
        SealedSegment known = segment;
        if (known != null) {
            context.sealer().execute(() -> context.vocabulary().remove(known));
        }
    }

    /** Retires a segment that the manifest no longer lists, and deletes its files. */
    void discard() {
        replaced = true;
        retire();
        files.delete(info);
    }

    private synchronized SealedSegment open() {
        SealedSegment known = segment;
        if (known == null) {
            known = files.openLists(info);
            loaded(known);
            if (replaced) {
                files.delete(info);
            }
        }
        return known;
    }
}
