package dev.cooccur.index.shard;

import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The durable tables of one shard.
 *
 * <p>{@link #document} and {@link #chunk} may be called on any thread. They see every earlier write, committed or not,
 * and throw {@link dev.cooccur.index.StaleSnapshotException} once the storage has closed. All other methods belong to
 * the shard's writer. A crash may lose any suffix of the writes, but never part of those made for one document.
 */
public interface ShardStorage {
    /** The longest chunk, well below what one Kafka record may hold. */
    int MAX_CHUNK_BYTES = 256 * 1024;

    /** The stored manifest, or {@link Manifest#EMPTY} before the first one is written. */
    Manifest manifest();

    void putManifest(Manifest manifest);

    /** The document with this sequence number. Numbers ascend from 0 in order of arrival. */
    @Nullable
    IndexedDocument document(long sequence);

    void putDocument(long sequence, IndexedDocument document);

    void deleteDocument(long sequence);

    /** Visits the documents numbered {@code [from, to)} in ascending order. */
    void forEachDocument(long from, long to, ObjLongConsumer<IndexedDocument> visitor);

    /** Records that a document was deleted or replaced. Its record stays until a rebuild purges it. */
    void putTombstone(long sequence);

    void deleteTombstone(long sequence);

    void forEachTombstone(LongConsumer visitor);

    /** One piece of a segment's part. Pieces are numbered from 0. */
    byte @Nullable [] chunk(long segment, SegmentPart part, int number);

    void putChunk(long segment, SegmentPart part, int number, byte[] bytes);

    /** Deletes every chunk of a segment. */
    void deleteSegment(long segment);

    /** Visits each segment that has a chunk, once, whether or not the manifest lists it. */
    void forEachSegment(LongConsumer visitor);
}
