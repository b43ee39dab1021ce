package dev.cooccur.index.testing;

import dev.cooccur.index.shard.IndexedDocument;
import dev.cooccur.index.shard.Manifest;
import dev.cooccur.index.shard.SegmentPart;
import dev.cooccur.index.shard.ShardStorage;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;

/** A shard's tables on the heap, with a count of the writes. */
public final class MemoryStorage implements ShardStorage {
    public record ChunkKey(long segment, SegmentPart part, int number) {}

    public final NavigableMap<Long, IndexedDocument> documents = new ConcurrentSkipListMap<>();
    public final Set<Long> tombstones = new TreeSet<>();
    public final Map<ChunkKey, byte[]> chunks = new ConcurrentHashMap<>();
    private Manifest manifest = Manifest.EMPTY;
    private long writes;
    private long chunkBytesWritten;

    public long writes() {
        return writes;
    }

    public long chunkBytesWritten() {
        return chunkBytesWritten;
    }

    @Override
    public Manifest manifest() {
        return manifest;
    }

    @Override
    public void putManifest(Manifest newManifest) {
        writes++;
        manifest = newManifest;
    }

    @Override
    public IndexedDocument document(long sequence) {
        return documents.get(sequence);
    }

    @Override
    public void putDocument(long sequence, IndexedDocument document) {
        writes++;
        documents.put(sequence, document);
    }

    @Override
    public void deleteDocument(long sequence) {
        writes++;
        documents.remove(sequence);
    }

    @Override
    public void forEachDocument(long from, long to, ObjLongConsumer<IndexedDocument> visitor) {
        documents.subMap(from, to).forEach((sequence, document) -> visitor.accept(document, sequence));
    }

    @Override
    public void putTombstone(long sequence) {
        writes++;
        tombstones.add(sequence);
    }

    @Override
    public void deleteTombstone(long sequence) {
        writes++;
        tombstones.remove(sequence);
    }

    @Override
    public void forEachTombstone(LongConsumer visitor) {
        tombstones.forEach(visitor::accept);
    }

    @Override
    public byte[] chunk(long segment, SegmentPart part, int number) {
        return chunks.get(new ChunkKey(segment, part, number));
    }

    @Override
    public void putChunk(long segment, SegmentPart part, int number, byte[] bytes) {
        writes++;
        chunkBytesWritten += bytes.length;
        chunks.put(new ChunkKey(segment, part, number), bytes);
    }

    @Override
    public void deleteSegment(long segment) {
        writes++;
        chunks.keySet().removeIf(key -> key.segment() == segment);
    }

    @Override
    public void forEachSegment(LongConsumer visitor) {
        storedSegments().forEach(visitor::accept);
    }

    public List<Long> storedSegments() {
        return chunks.keySet().stream()
                .map(ChunkKey::segment)
                .distinct()
                .sorted()
                .toList();
    }
}
