package dev.cooccur.stores;

import dev.cooccur.index.Deadline;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import org.rocksdb.CompactRangeOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Compacts one database once writing to it has paused.
 *
 * <p>RocksDB compacts only as new writes fill its memtable. The last deletions of a load never leave that memtable, so
 * the segments that they replace would stay on disk. One thread at a time calls the methods here.
 */
final class IdleCompaction implements AutoCloseable {
    /** Longer than a shard waits for its turn to merge after a load. */
    static final Duration PAUSE = Duration.ofSeconds(5);

    /** A compaction rewrites everything, so the database may be at most this many times the new writes. */
    private static final int MAX_AMPLIFICATION = 8;

    private static final Logger LOG = LoggerFactory.getLogger(IdleCompaction.class);

    private final RocksDB db;
    private final Executor background;
    private final LongSupplier nanoClock;
    private final CompactRangeOptions options;

    /** Held during a compaction, because closing the database under one would crash the JVM. */
    private final Object running = new Object();

    private boolean closed;
    private long writtenBytes;
    private boolean deleted;
    private Deadline idleAt = Deadline.NONE;

    IdleCompaction(RocksDB db, Executor background, LongSupplier nanoClock) {
        this.db = db;
        this.background = background;
        this.nanoClock = nanoClock;
        options = new CompactRangeOptions();
        // Options can be cancelled during a compaction only if they had the flag when it began.
        options.setExclusiveManualCompaction(false).setCanceled(false);
    }

    void wrote(int bytes, boolean isDeletion) {
        writtenBytes += bytes;
        deleted |= isDeletion;
        idleAt = Deadline.after(PAUSE, nanoClock);
    }

    /** Call it every second or so, when all writes so far have reached the database. */
    void startIfDue() {
        if (deleted && idleAt.hasPassed()) {
            idleAt = Deadline.NONE;
            if (writtenBytes * MAX_AMPLIFICATION >= sizeOnDisk()) {
                writtenBytes = 0;
                deleted = false;
                background.execute(this::compact);
            }
        }
    }

    /** Cancels any compaction, and returns once the database may be closed. */
    @Override
    public void close() {
        options.setCanceled(true);
        synchronized (running) {
            closed = true;
            options.close();
        }
    }

    private long sizeOnDisk() {
        try {
            return db.getLongProperty("rocksdb.live-sst-files-size");
        } catch (RocksDBException e) {
            LOG.warn("Cannot tell the size of {}", db.getName(), e);
            return Long.MAX_VALUE;
        }
    }

    /** It begins with a flush of all column families together, so the stored changelog offset stays true. */
    private void compact() {
        synchronized (running) {
            try {
                if (!closed) {
                    db.compactRange(db.getDefaultColumnFamily(), null, null, options);
                }
            } catch (RocksDBException e) {
                // Damage or a full disk also fails the next write, which restarts the store.
                if (!options.canceled()) {
                    LOG.warn("Cannot compact {}", db.getName(), e);
                }
            }
        }
    }
}
