package dev.cooccur.index.testing;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.index.format.Manifest;
import dev.cooccur.index.format.SegmentPart;
import dev.cooccur.index.format.ShardStorage;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;

/** A shard's tables on the heap, with a count of the writes. */
public final class MemoryStorage implements ShardStorage {
    /** Not a divisor of any segment's size, so that blocks reach from one segment into the next. */
    private static final int BLOCK_DOCUMENTS = 37;

    private static final long NO_BLOCK = -1;

    public record ChunkKey(long segment, SegmentPart part, int number) {}

    /** By address. */
    public final NavigableMap<Long, Document> documents = new ConcurrentSkipListMap<>();

    public final NavigableSet<Long> tombstones = new TreeSet<>();
    public final Map<ChunkKey, byte[]> chunks = new ConcurrentHashMap<>();
    private Manifest manifest = Manifest.EMPTY;
    private Runnable afterWrite = () -> {};
    private long block = NO_BLOCK;
    private long writes;
    private long chunkBytesWritten;

    public long writes() {
        return writes;
    }

    public long chunkBytesWritten() {
        return chunkBytesWritten;
    }

    public void afterEachWrite(Runnable action) {
        afterWrite = action;
    }

    /** What a crash at this moment would leave. */
    public MemoryStorage copy() {
        MemoryStorage copy = new MemoryStorage();
        copy.documents.putAll(documents);
        copy.tombstones.addAll(tombstones);
        copy.chunks.putAll(chunks);
        copy.manifest = manifest;
        return copy;
    }

    @Override
    public Manifest manifest() {
        return manifest;
    }

    @Override
    public void putManifest(Manifest newManifest) {
        manifest = newManifest;
        wrote();
    }

    @Override
    public Document document(long address) {
        return documents.get(address);
    }

    @Override
    public long putDocument(long sequence, Document document) {
        if (block == NO_BLOCK || sequence - block == BLOCK_DOCUMENTS) {
            block = sequence;
        }
        documents.put(DocumentAddress.of(block, sequence), document);
        wrote();
        return DocumentAddress.of(block, sequence);
    }

    @Override
    public void flush() {
        block = NO_BLOCK;
    }

    @Override
    public void deleteDocuments(long first, LongPredicate chosen) {
        between(first, first + BLOCK_DOCUMENTS)
                .keySet()
                .removeIf(address ->
                        DocumentAddress.block(address) == first && chosen.test(DocumentAddress.sequence(address)));
        wrote();
    }

    @Override
    public void forEachDocument(long from, long to, ObjLongConsumer<Document> visitor) {
        between(from, Math.min(to, Integer.MAX_VALUE))
                .forEach((address, document) -> visitor.accept(document, address));
    }

    @Override
    public void putTombstone(long sequence) {
        tombstones.add(sequence);
        wrote();
    }

    @Override
    public void deleteTombstone(long sequence) {
        tombstones.remove(sequence);
        wrote();
    }

    @Override
    public void forEachTombstone(long from, long to, LongConsumer visitor) {
        tombstones.subSet(from, to).forEach(visitor::accept);
    }

    @Override
    public byte[] chunk(long segment, SegmentPart part, int number) {
        return chunks.get(new ChunkKey(segment, part, number));
    }

    @Override
    public void putChunk(long segment, SegmentPart part, int number, byte[] bytes) {
        chunkBytesWritten += bytes.length;
        chunks.put(new ChunkKey(segment, part, number), bytes);
        wrote();
    }

    @Override
    public void deleteSegment(long segment) {
        chunks.keySet().removeIf(key -> key.segment() == segment);
        wrote();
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

    private Map<Long, Document> between(long from, long to) {
        return documents.subMap(DocumentAddress.of(from, from), DocumentAddress.of(to, to));
    }

    private void wrote() {
        writes++;
        afterWrite.run();
    }
}
