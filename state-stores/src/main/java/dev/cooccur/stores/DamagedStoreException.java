package dev.cooccur.stores;

import org.rocksdb.RocksDBException;

/** The local copy of a store cannot be read or trusted. Its changelog can replace it. */
public final class DamagedStoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DamagedStoreException(String message) {
        super(message);
    }

    /** Whether a failure comes from a store's files, however deeply Kafka Streams has wrapped it. */
    public static boolean isCauseOf(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DamagedStoreException || cause instanceof RocksDBException) {
                return true;
            }
        }
        return false;
    }
}
