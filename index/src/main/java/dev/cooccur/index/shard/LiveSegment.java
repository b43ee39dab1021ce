package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;

/** A segment of a snapshot, with the documents that had been deleted from it by then. */
public final class LiveSegment {
    private final SegmentHandle handle;
    private final DocSet deleted;
    private final ShardStorage storage;

    LiveSegment(SegmentHandle handle, DocSet deleted, ShardStorage storage) {
        this.handle = handle;
        this.deleted = deleted;
        this.storage = storage;
    }

    public SegmentInfo info() {
        return handle.info();
    }

    /** The segment, read from the store if it is not cached. Whoever holds it keeps it on the heap. */
    public Segment load() {
        return handle.load();
    }

    public DocSet deleted() {
        return deleted;
    }

    /** The document's place in its shard's order of arrival. */
    public long sequence(int document) {
        return handle.ids().sequence(document);
    }

    /** Reads a document from the store. */
    public Document document(int document) {
        IndexedDocument stored = storage.document(sequence(document));
        if (stored == null) {
            throw new StaleSnapshotException("document " + sequence(document) + " has left the store");
        }
        return stored.document();
    }

    SegmentHandle handle() {
        return handle;
    }

    int liveDocuments() {
        return info().documents() - deleted.size();
    }
}
