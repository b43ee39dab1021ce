package dev.cooccur.stores;

import java.util.stream.Stream;
import org.rocksdb.RocksDBException;

/** The local copy of a store cannot be read or trusted. Its changelog can replace it. */
public final class DamagedStoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DamagedStoreException(String message) {
        super(message);
    }

    /**
     * Whether a failure comes from the contents of a store's files, however deeply Kafka Streams has wrapped it. A full
     * disk, or too many open files, does not: restoring the store would fail the same way.
     */
    public static boolean isCauseOf(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DamagedStoreException
                    || (cause instanceof RocksDBException rocks && isDamage(rocks))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDamage(RocksDBException failure) {
        if (failure.getStatus() == null) {
            return false;
        }
        return switch (failure.getStatus().getCode()) {
            // A damaged manifest or options file reads as a missing column family or an unknown option.
            case Corruption, NotFound, InvalidArgument, NotSupported -> true;
            // RocksDB's Java API has no code for a missing or unreadable file.
            case IOError ->
                Stream.of("No such file", "Input/output error", "Is a directory", "Not a directory")
                        .anyMatch(String.valueOf(failure.getMessage())::contains);
            default -> false;
        };
    }
}
