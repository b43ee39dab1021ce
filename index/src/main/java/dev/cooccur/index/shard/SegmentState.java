package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.format.ShardStorage;
import dev.cooccur.index.segment.DocSet;
import java.util.BitSet;
import java.util.stream.LongStream;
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

    SegmentInfo info() {
        return handle.info();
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
                fingerprint, documents, candidate -> !deleted.get(candidate) && hasId(ids.address(candidate), id));
        if (document == IdTable.NOT_FOUND) {
            return false;
        }
        storage.putTombstone(ids.sequence(document));
        deleted.set(document);
        published = null;
        return true;
    }

    /** Marks the documents that have a tombstone in the store. */
    void readTombstones() {
        LongStream.Builder tombstones = LongStream.builder();
        storage.forEachTombstone(info().firstSequence(), info().endSequence(), tombstones::add);
        markDeleted(tombstones.build());
    }

    /** Marks those of its documents that have one of these sequence numbers. */
    void markDeleted(LongStream sequences) {
        long first = info().firstSequence();
        BitSet offsets = new BitSet();
        sequences
                .filter(sequence -> sequence >= first && sequence < info().endSequence())
                .forEach(sequence -> offsets.set((int) (sequence - first)));
        for (int document = 0; !offsets.isEmpty() && document < info().documents(); document++) {
            if (offsets.get((int) (handle.ids().sequence(document) - first))) {
                deleted.set(document);
            }
        }
        published = null;
    }

    LongStream deletedSequences() {
        return deleted.stream().mapToLong(handle.ids()::sequence);
    }

    LiveSegment publish() {
        if (published == null) {
            published = new LiveSegment(handle, DocSet.of(deleted, info().documents()), storage);
        }
        return published;
    }

    private boolean hasId(long address, String id) {
        Document stored = storage.document(address);
        if (stored == null) {
            throw new IllegalStateException(
                    "the store lacks document " + DocumentAddress.sequence(address) + ", which a segment lists");
        }
        return stored.id().equals(id);
    }
}
