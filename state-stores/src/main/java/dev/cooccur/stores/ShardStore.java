package dev.cooccur.stores;

import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.shard.IndexedDocument;
import dev.cooccur.index.shard.Manifest;
import dev.cooccur.index.shard.SegmentPart;
import dev.cooccur.index.shard.ShardStorage;
import dev.cooccur.serdes.IndexedDocumentSerde;
import dev.cooccur.serdes.ManifestSerde;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * A shard's {@linkplain Table tables} in one changelogged RocksDB store, which makes them atomic with each other and
 * with the offsets of the shard's input.
 *
 * <p>Keys of documents ascend, so adding one is a single put at the end of its table. Nothing here calls the store's
 * {@code delete}, which reads the old value first. Other threads read through the same store object as the writer and
 * so see its open transaction. {@link #close} waits for those reads and refuses later ones: Kafka Streams may then free
 * the native store, or wipe and refill it.
 */
public final class ShardStore implements ShardStorage, AutoCloseable {
    /** The store's name, which is part of the name of its changelog topic. */
    public static final String NAME = "shards";

    /** The version of the layout. */
    public static final int FORMAT = 1;

    /** Half of what a broker accepts by default. Only phrases of a very long text fill a piece. */
    private static final int PIECE_BYTES = 512 * 1024;

    private static final byte[] NOTHING = {};
    private static final IndexedDocumentSerde DOCUMENTS = new IndexedDocumentSerde();
    private static final ManifestSerde MANIFESTS = new ManifestSerde();

    private final KeyValueStore<Bytes, byte[]> store;
    private final ReadWriteLock closing = new ReentrantReadWriteLock();
    private boolean closed;
    private volatile @Nullable ProcessorStateException failedRead;

    /** How many further pieces the few long documents have, so that deleting any document needs no read. */
    private final Map<Long, Integer> overflowPieces = new HashMap<>();

    private ShardStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    /** Describes the store to a topology. It has no record cache, since a key is almost never written twice. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(Map<String, String> changelogConfig) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(NAME), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingDisabled()
                .withLoggingEnabled(changelogConfig);
    }

    /**
     * Opens the tables of a restored store, and marks a new store with the format.
     *
     * @throws UnknownFormatException if another version of the layout is stored
     */
    public static ShardStore open(KeyValueStore<Bytes, byte[]> store) {
        byte[] version = store.get(Table.VERSION.key());
        if (version == null) {
            store.put(
                    Table.VERSION.key(),
                    ByteBuffer.allocate(Integer.BYTES).putInt(FORMAT).array());
        } else {
            checkFormat(ByteBuffer.wrap(version).getInt());
        }
        ShardStore tables = new ShardStore(store);
        tables.scan(Table.OVERFLOW, (key, piece) -> tables.overflowPieces.merge(Table.number(key), 1, Integer::sum));
        return tables;
    }

    /** Throws {@link UnknownFormatException} unless this version of the layout can be read. */
    public static void checkFormat(int format) {
        if (format != FORMAT) {
            throw new UnknownFormatException(format);
        }
    }

    /** Rethrows a failure that a reader met, so that the writer can have the store replaced. */
    public void checkHealth() {
        ProcessorStateException failure = failedRead;
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public Manifest manifest() {
        byte[] bytes = store.get(Table.MANIFEST.key());
        return bytes == null ? Manifest.EMPTY : MANIFESTS.decode(bytes);
    }

    @Override
    public void putManifest(Manifest manifest) {
        store.put(Table.MANIFEST.key(), MANIFESTS.encode(manifest));
    }

    @Override
    public @Nullable IndexedDocument document(long sequence) {
        byte[] first = read(Table.DOCUMENTS.key(sequence));
        return first == null ? null : assemble(sequence, first);
    }

    /** Returns null if the document was deleted between the reads of its pieces. */
    private @Nullable IndexedDocument assemble(long sequence, byte[] first) {
        if (first.length < PIECE_BYTES) {
            return DOCUMENTS.decode(first);
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(first);
        for (int number = 1; whole.size() == number * PIECE_BYTES; number++) {
            byte[] piece = read(Table.OVERFLOW.key(sequence, number));
            if (piece == null) {
                return null;
            }
            whole.writeBytes(piece);
        }
        return DOCUMENTS.decode(whole.toByteArray());
    }

    @Override
    public void putDocument(long sequence, IndexedDocument document) {
        byte[] bytes = DOCUMENTS.encode(document);
        int further = bytes.length / PIECE_BYTES;
        for (int number = 1; number <= further; number++) {
            store.put(Table.OVERFLOW.key(sequence, number), piece(bytes, number));
            overflowPieces.put(sequence, number);
        }
        store.put(Table.DOCUMENTS.key(sequence), further == 0 ? bytes : piece(bytes, 0));
    }

    private static byte[] piece(byte[] bytes, int number) {
        return Arrays.copyOfRange(bytes, number * PIECE_BYTES, Math.min(bytes.length, (number + 1) * PIECE_BYTES));
    }

    @Override
    public void deleteDocument(long sequence) {
        store.put(Table.DOCUMENTS.key(sequence), null);
        Integer further = overflowPieces.remove(sequence);
        for (int number = 1; further != null && number <= further; number++) {
            store.put(Table.OVERFLOW.key(sequence, number), null);
        }
    }

    @Override
    public void forEachDocument(long from, long to, ObjLongConsumer<IndexedDocument> visitor) {
        scan(Table.DOCUMENTS, from, to, (key, first) -> {
            long sequence = Table.number(key);
            IndexedDocument document = assemble(sequence, first);
            if (document == null) {
                throw new DamagedStoreException("Document " + sequence + " lacks one of its pieces");
            }
            visitor.accept(document, sequence);
        });
    }

    @Override
    public void putTombstone(long sequence) {
        store.put(Table.TOMBSTONES.key(sequence), NOTHING);
    }

    @Override
    public void deleteTombstone(long sequence) {
        store.put(Table.TOMBSTONES.key(sequence), null);
    }

    @Override
    public void forEachTombstone(LongConsumer visitor) {
        scan(Table.TOMBSTONES, (key, nothing) -> visitor.accept(Table.number(key)));
    }

    @Override
    public byte @Nullable [] chunk(long segment, SegmentPart part, int number) {
        return read(Table.CHUNKS.key(segment, part, number));
    }

    @Override
    public void putChunk(long segment, SegmentPart part, int number, byte[] bytes) {
        if (bytes.length > MAX_CHUNK_BYTES) {
            throw new IllegalArgumentException("A chunk holds at most " + MAX_CHUNK_BYTES + " bytes: " + bytes.length);
        }
        store.put(Table.CHUNKS.key(segment, part, number), bytes);
        store.put(Table.CHUNK_KEYS.key(segment, part, number), NOTHING);
    }

    @Override
    public void deleteSegment(long segment) {
        List<Bytes> keys = new ArrayList<>();
        scan(Table.CHUNK_KEYS, segment, segment + 1, (key, nothing) -> keys.add(key));
        for (Bytes key : keys) {
            store.put(Table.CHUNKS.keyLike(key), null);
            store.put(key, null);
        }
    }

    @Override
    public void forEachSegment(LongConsumer visitor) {
        Set<Long> segments = new TreeSet<>();
        scan(Table.CHUNK_KEYS, (key, nothing) -> segments.add(Table.number(key)));
        segments.forEach(visitor::accept);
    }

    private byte @Nullable [] read(Bytes key) {
        closing.readLock().lock();
        try {
            if (closed) {
                throw new StaleSnapshotException("The shard has closed on this instance");
            }
            return store.get(key);
        } catch (ProcessorStateException e) {
            failedRead = e;
            StaleSnapshotException stale =
                    new StaleSnapshotException("The shard's local store is damaged and will be restored from Kafka");
            stale.initCause(e);
            throw stale;
        } finally {
            closing.readLock().unlock();
        }
    }

    private void scan(Table table, BiConsumer<Bytes, byte[]> visitor) {
        scan(table, 0, Long.MAX_VALUE, visitor);
    }

    /**
     * Visits the entries numbered {@code [from, to)}. At a damaged block the store's iterator ends without a word, so
     * the scan runs on to the first key beyond its range. There always is one: the version's.
     */
    private void scan(Table table, long from, long to, BiConsumer<Bytes, byte[]> visitor) {
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(table.key(from), Table.VERSION.key())) {
            while (entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                if (!table.holds(entry.key) || Table.number(entry.key) >= to) {
                    return;
                }
                visitor.accept(entry.key, entry.value);
            }
        }
        throw new DamagedStoreException("A scan of the table " + table + " broke off");
    }

    /** Ends access to the tables. The store itself belongs to Kafka Streams. */
    @Override
    public void close() {
        closing.writeLock().lock();
        try {
            closed = true;
        } finally {
            closing.writeLock().unlock();
        }
    }
}
