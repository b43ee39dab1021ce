package dev.cooccur.server;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.cooccur.topology.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The folder of one instance or broker, locked against a second. The system drops the lock if the process dies. */
public final class DataFolder implements AutoCloseable {
    /** Closing any channel on a file drops the whole process's lock on it, so a second must never be opened. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    public static synchronized DataFolder lock(Path folder) {
        try {
            Path root = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
            if (!LOCKED_HERE.contains(root)) {
                FileChannel lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
                if (lock.tryLock() != null) {
                    LOCKED_HERE.add(root);
                    return new DataFolder(root, lock);
                }
                lock.close();
            }
        } catch (FileAlreadyExistsException notFolder) {
            throw new SetupException("the data folder " + folder + " is a file; choose another with --data");
        } catch (AccessDeniedException denied) {
            throw new SetupException("cannot write to the data folder " + folder + ": permission denied");
        } catch (IOException failure) {
            throw new SetupException("cannot use the data folder " + folder + ": " + failure.getMessage());
        }
        throw new SetupException(
                "the data folder " + folder + " is in use by another Cooccur; choose another with --data");
    }

    public static Path logFile(Path folder) {
        return folder.resolve("logs").resolve("cooccur.log");
    }

    /** The embedded broker's topics: the only copy of the documents. */
    public Path kafka() {
        return root.resolve("kafka");
    }

    /** The shards' stores, which can be restored from Kafka. */
    public Path state() {
        return root.resolve("state");
    }

    /** The bytes that this process may still write to the folder's disk. */
    public long freeBytes() {
        return root.toFile().getUsableSpace();
    }

    /** Zero if the file system does not tell. */
    public long diskBytes() {
        return root.toFile().getTotalSpace();
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            LOCKED_HERE.remove(root);
        }
    }
}
