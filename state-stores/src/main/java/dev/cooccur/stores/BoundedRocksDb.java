package dev.cooccur.stores;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompactionStyle;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/**
 * Tunes RocksDB for a shard's tables, and makes all stores of the process share one budget of native memory. The
 * budget's objects are never closed, so reading their gauges is always safe.
 */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final long MIB = 1 << 20;

    /** Covers blocks, indexes and memtables. It can be small, because queries read segments from mapped files. */
    private static final long MEMORY_BYTES = 128 * MIB;

    private static final long MEMTABLE_BYTES = 64 * MIB;

    /** Large enough to compress well, small enough to fetch one document cheaply. */
    private static final long BLOCK_BYTES = 16 * 1024;

    private static final int MAX_OPEN_FILES = 256;

    /** Files that outlive this are rewritten, so that deleted documents leave the disk of a quiet shard too. */
    private static final long COMPACTION_PERIOD_SECONDS = 24 * 60 * 60;

    static {
        unpackNativeLibrary();
    }

    private static final Cache CACHE = new LRUCache(MEMORY_BYTES);
    private static final WriteBufferManager MEMTABLES = new WriteBufferManager(MEMTABLE_BYTES, CACHE);

    /**
     * RocksDB would leave 15 MB in the temp folder after each crash. A loaded library needs no file, except on Windows,
     * where RocksDB's own deletion at exit remains.
     */
    private static void unpackNativeLibrary() {
        try {
            File folder = Files.createTempDirectory("cooccur-rocksdb").toFile();
            try {
                NativeLibraryLoader.getInstance().loadLibrary(folder.getPath());
            } finally {
                for (File file : Objects.requireNonNull(folder.listFiles())) {
                    file.delete();
                }
                folder.delete();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot unpack RocksDB into the temp folder", e);
        }
        RocksDB.loadLibrary();
    }

    /** Loads the native library. Call it before anything else touches RocksDB. */
    public static void load() {
        Objects.requireNonNull(CACHE);
    }

    /** The native memory that all stores use now. */
    public static long usedBytes() {
        return CACHE.getUsage();
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setBlockSize(BLOCK_BYTES);
        table.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(MEMTABLES);
        options.setCompressionType(CompressionType.ZSTD_COMPRESSION);
        // Kafka's default, universal compaction, lets deleted data grow to twice the live data.
        options.setCompactionStyle(CompactionStyle.LEVEL);
        // A flushed file soon holds segments that a merge has replaced, and only a compaction frees their space.
        options.setLevel0FileNumCompactionTrigger(2);
        options.setMaxBytesForLevelBase(64 * MIB);
        options.setTargetFileSizeBase(32 * MIB);
        options.setPeriodicCompactionSeconds(COMPACTION_PERIOD_SECONDS);
        options.setMaxOpenFiles(MAX_OPEN_FILES);
        options.setKeepLogFileNum(2);
        options.setMaxManifestFileSize(4 * MIB);
    }

    @Override
    public void close(String storeName, Options options) {}
}
