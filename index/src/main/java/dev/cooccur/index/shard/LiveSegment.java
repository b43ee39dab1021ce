package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.format.ShardStorage;
import dev.cooccur.index.merge.MergeSource;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;

/** A segment of a snapshot, with the documents that had been deleted from it by then. */
public final class LiveSegment implements MergeSource {
    private final SegmentHandle handle;
    private final DocSet deleted;
    private final ShardStorage storage;

    LiveSegment(SegmentHandle handle, DocSet deleted, ShardStorage storage) {
        this.handle = handle;
        this.deleted = deleted;
        this.storage = storage;
    }

    @Override
    public SegmentInfo info() {
        return handle.info();
    }

    @Override
    public IdTable ids() {
        return handle.ids();
    }

    @Override
    public Segment load() {
        return handle.load();
    }

    @Override
    public DocSet deleted() {
        return deleted;
    }

    /** The document's place in its shard's order of arrival. */
    public long sequence(int document) {
        return handle.ids().sequence(document);
    }

    @Override
    public Document document(int document) {
        Document stored = storage.document(handle.ids().address(document));
        if (stored == null) {
            throw new StaleSnapshotException("document " + sequence(document) + " has left the store");
        }
        return stored;
    }
}
