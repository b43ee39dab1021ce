package dev.cooccur.stores;

import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;
import org.jspecify.annotations.Nullable;

/**
 * Kafka's RocksDB store, which here refuses to commit a write unless Kafka has committed it to the changelog.
 *
 * <p>When Streams 4.4 shuts down and its last transaction fails, it still commits the stores. A store would then hold
 * aborted writes, under an offset that skips what the shard's next owner wrote meanwhile. Refusing makes Streams close the
 * store as it was at its last commit. The base class is internal to Streams, which has no public one to extend.
 */
final class GuardedRocksDbStore extends RocksDBStore {
    private static final String METRICS_SCOPE = "rocksdb";

    private final Supplier<Transaction> transactions;

    /** That of the last write. A restore writes past {@link #put}, and only what Kafka has committed. */
    private Transaction last = Transaction.COMMITTED;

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
    }

    @Override
    public synchronized void commit(Map<TopicPartition, Long> changelogOffsets) {
        if (last.state() != Transaction.State.COMMITTED) {
            throw refusal();
        }
        super.commit(changelogOffsets);
    }

    /** Closing drops the uncommitted writes, and Streams may open the same store again. */
    @Override
    public synchronized void close() {
        last = Transaction.COMMITTED;
        super.close();
    }

    private ProcessorStateException refusal() {
        return new ProcessorStateException(
                "Kafka did not commit the last writes to the store " + name() + ", so they are dropped here too");
    }
}
