package dev.cooccur.stores;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.Manifest;
import dev.cooccur.index.format.SegmentPart;
import dev.cooccur.index.format.ShardStorage;
import dev.cooccur.serdes.ManifestSerde;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * A shard's {@linkplain Table tables} in one changelogged RocksDB store, which makes them atomic with each other and
 * with the offsets of the shard's input. That holds only if {@link #flush} runs before every commit: see {@link
 * CommitHook}.
 */
public final class ShardStore implements ShardStorage, AutoCloseable {
    /** The store's name, which is part of the name of its changelog topic. */
    public static final String NAME = "shards";

    /** The version of the layout that is written. Every earlier one is read. */
    public static final int FORMAT = 2;

    private static final byte[] NOTHING = {};
    private static final ManifestSerde MANIFESTS = new ManifestSerde();

    private final Tables tables;
    private final DocumentTable documents;

    private ShardStore(Tables tables) {
        this.tables = tables;
        this.documents = new DocumentTable(tables);
    }

    /**
     * Describes the store to a topology. It has no record cache, since a key is almost never written twice.
     *
     * @param transactions gives the one that the calling thread's next record will belong to
     */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(
            Map<String, String> changelogConfig, Supplier<Transaction> transactions) {
        return Stores.keyValueStoreBuilder(
                        GuardedRocksDbStore.supplier(NAME, transactions), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingDisabled()
                .withLoggingEnabled(changelogConfig);
    }

    /**
     * Opens the tables of a restored store. It marks a new or older store with the current format before anything else
     * is written, so that an earlier release refuses what it could not read.
     *
     * @throws UnknownFormatException if a later version of the layout is stored
     */
    public static ShardStore open(KeyValueStore<Bytes, byte[]> store) {
        Tables tables = new Tables(store);
        byte[] version = tables.get(Table.VERSION.key());
        if (version != null) {
            checkFormat(ByteBuffer.wrap(version).getInt());
        }
        if (version == null || ByteBuffer.wrap(version).getInt() < FORMAT) {
            tables.put(
                    Table.VERSION.key(),
                    ByteBuffer.allocate(Integer.BYTES).putInt(FORMAT).array());
        }
        return new ShardStore(tables);
    }

    /** Throws {@link UnknownFormatException} unless this version of the layout can be read. */
    public static void checkFormat(int format) {
        if (format < 1 || format > FORMAT) {
            throw new UnknownFormatException(format);
        }
    }

    /** Rethrows a failure that a reader met, so that the writer can have the store replaced. */
    public void checkHealth() {
        tables.checkHealth();
    }

    @Override
    public Manifest manifest() {
        byte[] bytes = tables.get(Table.MANIFEST.key());
        return bytes == null ? Manifest.EMPTY : MANIFESTS.decode(bytes);
    }

    @Override
    public void putManifest(Manifest manifest) {
        tables.put(Table.MANIFEST.key(), MANIFESTS.encode(manifest));
    }

    @Override
    public @Nullable Document document(long address) {
        return documents.get(address);
    }

    @Override
    public long putDocument(long sequence, Document document) {
        return documents.add(sequence, document);
    }

    @Override
    public void flush() {
        documents.flush();
    }

    @Override
    public void deleteDocuments(long block, LongPredicate chosen) {
        documents.delete(block, chosen);
    }

    @Override
    public void forEachDocument(long from, long to, ObjLongConsumer<Document> visitor) {
        documents.forEach(from, to, visitor);
    }

    @Override
    public void putTombstone(long sequence) {
        tables.put(Table.TOMBSTONES.key(sequence), NOTHING);
    }

    @Override
    public void deleteTombstone(long sequence) {
        tables.delete(Table.TOMBSTONES.key(sequence));
    }

    @Override
    public void forEachTombstone(long from, long to, LongConsumer visitor) {
        tables.scan(Table.TOMBSTONES, from, to, (key, nothing) -> visitor.accept(Table.number(key)));
    }

    @Override
    public byte @Nullable [] chunk(long segment, SegmentPart part, int number) {
        return tables.read(Table.CHUNKS.key(segment, part, number));
    }

    @Override
    public void putChunk(long segment, SegmentPart part, int number, byte[] bytes) {
        if (bytes.length > MAX_CHUNK_BYTES) {
            throw new IllegalArgumentException("A chunk holds at most " + MAX_CHUNK_BYTES + " bytes: " + bytes.length);
        }
        tables.put(Table.CHUNK_KEYS.key(segment, part, number), NOTHING);
        tables.put(Table.CHUNKS.key(segment, part, number), bytes);
    }

    @Override
    public void deleteSegment(long segment) {
        List<Bytes> keys = new ArrayList<>();
        tables.scan(Table.CHUNK_KEYS, segment, segment + 1, (key, nothing) -> keys.add(key));
        for (Bytes key : keys) {
            tables.delete(Table.CHUNKS.keyLike(key));
            tables.delete(key);
        }
    }

    @Override
    public void forEachSegment(LongConsumer visitor) {
        Set<Long> segments = new TreeSet<>();
        tables.scan(Table.CHUNK_KEYS, (key, nothing) -> segments.add(Table.number(key)));
        segments.forEach(visitor::accept);
    }

    /** Ends access to the tables. The store itself belongs to Kafka Streams. */
    @Override
    public void close() {
        tables.close();
    }
}
