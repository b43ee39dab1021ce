package dev.cooccur.stores;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

class IdleCompactionTest {
    private static final int VALUE_BYTES = 100_000;

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final List<Runnable> started = new ArrayList<>();
    private long now;
    private RocksDB db;
    private IdleCompaction compaction;

    @BeforeEach
    void writeTwentyValuesToDisk() throws RocksDBException {
        BoundedRocksDb.load();
        try (Options options = new Options();
                FlushOptions flush = new FlushOptions()) {
            db = RocksDB.open(options.setCreateIfMissing(true).setAtomicFlush(true), folder.toString());
            compaction = new IdleCompaction(db, started::add, () -> now);
            for (int key = 0; key < 20; key++) {
                put(key);
            }
            db.flush(flush);
        }
    }

    @AfterEach
    void close() {
        if (!db.isClosed()) {
            compaction.close();
            db.close();
        }
    }

    @Test
    void freesWhatWasDeletedOnceWritingPauses() throws RocksDBException {
        for (int key = 0; key < 15; key++) {
            delete(key);
        }
        now += IdleCompaction.PAUSE.toNanos() - 1;
        compaction.startIfDue();
        assertThat(started).isEmpty();
        assertThat(valuesOnDisk()).isEqualTo(20);

        assertThat(pause()).isOne();

        assertThat(valuesOnDisk()).isEqualTo(5);
        assertThat(db.get(new byte[] {19})).hasSize(VALUE_BYTES);
        assertThat(pause()).as("with no new writes").isZero();
    }

    @Test
    void waitsForADeletionAndForWritesThatRepayARewrite() throws RocksDBException {
        assertThat(pause()).isZero();
        delete(0);
        assertThat(pause()).isOne();

        delete(1);
        put(20);
        put(21);
        assertThat(pause()).as("two values beside 19").isZero();
        put(22);
        assertThat(pause()).as("three values beside 19").isOne();
    }

    @Test
    void flushesTheOffsetsTogetherWithTheData() throws RocksDBException {
        try (ColumnFamilyHandle offsets = db.createColumnFamily(new ColumnFamilyDescriptor(new byte[] {'o'}))) {
            db.put(offsets, new byte[1], new byte[1]);
            delete(0);
            assertThat(db.getLongProperty(offsets, "rocksdb.live-sst-files-size"))
                    .isZero();

            pause();

            assertThat(db.getLongProperty(offsets, "rocksdb.live-sst-files-size"))
                    .isPositive();
        }
    }

    @Test
    void aCompactionThatHasNotBegunLeavesAClosedDatabaseAlone() throws RocksDBException {
        delete(0);
        now += IdleCompaction.PAUSE.toNanos();
        compaction.startIfDue();
        close();

        started.get(0).run();

        try (RocksDB reopened = RocksDB.openReadOnly(folder.toString())) {
            assertThat(reopened.getLongProperty("rocksdb.live-sst-files-size")).isGreaterThan(20 * VALUE_BYTES);
        }
    }

    /** Runs the compactions that a pause starts, and returns their number. */
    private int pause() {
        now += IdleCompaction.PAUSE.toNanos();
        started.clear();
        compaction.startIfDue();
        started.forEach(Runnable::run);
        return started.size();
    }

    private void put(int key) throws RocksDBException {
        byte[] value = new byte[VALUE_BYTES];
        random.nextBytes(value);
        db.put(new byte[] {(byte) key}, value);
        compaction.wrote(value.length, false);
    }

    private void delete(int key) throws RocksDBException {
        db.delete(new byte[] {(byte) key});
        compaction.wrote(0, true);
    }

    private long valuesOnDisk() throws RocksDBException {
        return db.getLongProperty("rocksdb.live-sst-files-size") / VALUE_BYTES;
    }
}
