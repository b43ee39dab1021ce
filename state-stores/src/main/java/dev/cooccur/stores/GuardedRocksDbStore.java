package dev.cooccur.stores;

import dev.cooccur.common.Threads;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;

/**
 * Kafka's RocksDB store, which here refuses to commit a write unless Kafka has committed it to the changelog.
 *
 * <p>When Streams 4.4 shuts down and its last transaction fails, it still commits the stores. A store would then hold
 * aborted writes, under an offset that skips what the shard's next owner wrote meanwhile. Refusing makes Streams close the
 * store as it was at its last commit. The base class is internal to Streams, which has no public one to extend.
 *
 * <p>Since it sees every write and commit, it also drives the store's {@link IdleCompaction}.
 */
final class GuardedRocksDbStore extends RocksDBStore {
    private static final String METRICS_SCOPE = "rocksdb";

    /** The stores of a process take turns, which leaves the other cores to queries. */
    private static final Executor COMPACTOR = Executors.newSingleThreadExecutor(Threads.daemons("cooccur-compact"));

    private final Supplier<Transaction> transactions;

    /** That of the last write. A restore writes past {@link #put}, and only what Kafka has committed. */
    private Transaction last = Transaction.COMMITTED;

    private @Nullable IdleCompaction compaction;

    private GuardedRocksDbStore(String name, Supplier<Transaction> transactions) {
        super(name, METRICS_SCOPE);
        this.transactions = transactions;
    }

    /** {@code transactions} gives the one that the calling thread's next record will belong to. */
    static KeyValueBytesStoreSupplier supplier(String name, Supplier<Transaction> transactions) {
        return new KeyValueBytesStoreSupplier() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                return new GuardedRocksDbStore(name, transactions);
            }

            @Override
            public String metricsScope() {
                return METRICS_SCOPE;
            }
        };
    }

    @Override
    public synchronized void put(Bytes key, byte @Nullable [] value) {
        if (last.state() == Transaction.State.ABORTED) {
            throw refusal();
        }
        last = transactions.get();
        super.put(key, value);
        if (compaction == null) {
            compaction = new IdleCompaction(database(), COMPACTOR, System::nanoTime);
        }
        compaction.wrote(key.get().length + (value == null ? 0 : value.length), value == null);
    }

    @Override
    public synchronized void commit(Map<TopicPartition, Long> changelogOffsets) {
        if (last.state() != Transaction.State.COMMITTED) {
            throw refusal();
        }
        super.commit(changelogOffsets);
        if (compaction != null) {
            compaction.startIfDue();
        }
    }

    /** Closing drops the uncommitted writes, and Streams may open the same store again. */
    @Override
    public synchronized void close() {
        last = Transaction.COMMITTED;
        if (compaction != null) {
            compaction.close();
            compaction = null;
        }
        super.close();
    }

    /** Streams offers no way to compact a store. */
    private RocksDB database() {
        try {
            Field db = RocksDBStore.class.getDeclaredField("db");
            db.setAccessible(true);
            return (RocksDB) db.get(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of Kafka Streams keeps a store's database elsewhere", e);
        }
    }

    private ProcessorStateException refusal() {
        return new ProcessorStateException(
                "Kafka did not commit the last writes to the store " + name() + ", so they are dropped here too");
    }
}
