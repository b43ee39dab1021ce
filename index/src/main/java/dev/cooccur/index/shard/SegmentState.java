package dev.cooccur.index.shard;

import dev.cooccur.index.segment.DocSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The writer's record of one segment: which of its documents are deleted. Snapshots get copies. */
final class SegmentState {
    private final ShardStorage storage;
    private final BitSet deleted = new BitSet();
    private SegmentHandle handle;
    private @Nullable LiveSegment published;

    SegmentState(SegmentHandle handle, ShardStorage storage) {
        this.handle = handle;
        this.storage = storage;
    }

    SegmentHandle handle() {
        return handle;
    }

    /** Moves on to a longer prefix of the same open segment. */
    void grow(SegmentHandle longer) {
        handle = longer;
        published = null;
    }

    /** Deletes the live document with this id, if it is among the first {@code documents} of this segment. */
    boolean delete(String id, int fingerprint, int documents) {
        IdTable ids = handle.ids();
        int document = ids.find(
                fingerprint, documents, candidate -> !deleted.get(candidate) && hasId(ids.sequence(candidate), id));
        if (document == IdTable.NOT_FOUND) {
            return false;
        }
        storage.putTombstone(ids.sequence(document));
        deleted.set(document);
        published = null;
        return true;
    }

    /** Marks the documents whose sequence numbers have tombstones already. */
    void apply(LongSet tombstones) {
        if (tombstones.isEmpty()) {
            return;
        }
        for (int document = 0; document < handle.info().documents(); document++) {
            if (tombstones.contains(handle.ids().sequence(document))) {
                deleted.set(document);
            }
        }
        published = null;
    }

    void addTombstonesTo(LongSet tombstones) {
        deleted.stream().forEach(document -> tombstones.add(handle.ids().sequence(document)));
    }

    LiveSegment publish() {
        if (published == null) {
            published = new LiveSegment(handle, DocSet.of(deleted, handle.info().documents()), storage);
        }
        return published;
    }

    private boolean hasId(long sequence, String id) {
        IndexedDocument stored = storage.document(sequence);
        if (stored == null) {
            throw new IllegalStateException("the store lacks document " + sequence + ", which a segment lists");
        }
        return stored.document().id().equals(id);
    }
}
