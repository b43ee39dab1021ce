package dev.cooccur.stores;

import dev.cooccur.index.StaleSnapshotException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Safe access to the byte store that holds a shard's {@linkplain Table tables}.
 *
 * <p>Other threads {@link #read} through the same store object as the writer, and so see its open transaction. {@link
 * #close} waits for those reads and refuses later ones: Kafka Streams may then free the native store, or wipe and refill
 * it. All other methods belong to the writer.
 */
final class Tables {
    private final KeyValueStore<Bytes, byte[]> store;
    private final ReadWriteLock closing = new ReentrantReadWriteLock();
    private volatile boolean closed;
    private volatile @Nullable ProcessorStateException failedRead;

    Tables(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    byte @Nullable [] get(Bytes key) {
        return store.get(key);
    }

    void put(Bytes key, byte[] value) {
        store.put(key, value);
    }

    /** Unlike the store's own {@code delete}, this does not read the old value first. */
    void delete(Bytes key) {
        store.put(key, null);
    }

    /** A {@link #get} for any thread. */
    byte @Nullable [] read(Bytes key) {
        closing.readLock().lock();
        try {
            checkOpen();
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

    void checkOpen() {
        if (closed) {
            throw new StaleSnapshotException("The shard has closed on this instance");
        }
    }

    void checkHealth() {
        ProcessorStateException failure = failedRead;
        if (failure != null) {
            throw failure;
        }
    }

    void scan(Table table, BiConsumer<Bytes, byte[]> visitor) {
        scan(table, 0, Long.MAX_VALUE, visitor);
    }

    /**
     * Visits the entries numbered {@code [from, to)}. At a damaged block the store's iterator ends without a word, so
     * the scan runs on to the first key beyond its range. There always is one: the version's.
     */
    void scan(Table table, long from, long to, BiConsumer<Bytes, byte[]> visitor) {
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

    void close() {
        closing.writeLock().lock();
        try {
            closed = true;
        } finally {
            closing.writeLock().unlock();
        }
    }
}
