package dev.cooccur.index.format;

import dev.cooccur.index.Document;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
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

    /** The document at a {@link DocumentAddress}. Only the writer may ask for one that was added since {@link #flush}. */
    @Nullable
    Document document(long address);

    /** Adds a document under the number after the last one's, and returns its {@link DocumentAddress}. */
    long putDocument(long sequence, Document document);

    /** Ends the block of documents that is being filled, so that other threads can read them. */
    void flush();

    /** Removes the documents of a block whose sequence numbers are chosen. The others keep their addresses. */
    void deleteDocuments(long block, LongPredicate chosen);

    /** Visits the documents whose sequence numbers are in {@code [from, to)}, ascending, each with its address. */
    void forEachDocument(long from, long to, ObjLongConsumer<Document> visitor);

    /** Records that a document was deleted or replaced. Its record stays until a rebuild purges it. */
    void putTombstone(long sequence);

    void deleteTombstone(long sequence);

    /** Visits the sequence numbers in {@code [from, to)} that have a tombstone, ascending. */
    void forEachTombstone(long from, long to, LongConsumer visitor);

    /** One piece of a segment's part. Pieces are numbered from 0. */
    byte @Nullable [] chunk(long segment, SegmentPart part, int number);

    void putChunk(long segment, SegmentPart part, int number, byte[] bytes);

    /** Deletes every chunk of a segment. */
    void deleteSegment(long segment);

    /** Visits each segment that has a chunk, once, whether or not the manifest lists it. */
    void forEachSegment(LongConsumer visitor);
}
