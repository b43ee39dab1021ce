package dev.cooccur.index.file;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps count of an instance's mapped files.
 *
 * <p>Only the garbage collector unmaps a file, so none is ever unmapped under a query. The price is that a deleted file
 * keeps its disk space until a collection reaches its buffer, which a process with a roomy heap may put off for days.
 * {@link #needsCollection} tells when to ask for one.
 */
public final class Mappings {
    private static final long COLLECTION_PAUSE_MILLIS = 60_000;

    /** Less disk than this is not worth a pause, unless it is much of what is mapped. */
    private static final long MIN_DELETED_BYTES = 16 << 20;

    private static final int MAPPED_PER_DELETED = 8;

    /** Linux allows a process 65,530 mappings by default. */
    private static final int MAX_DELETED_FILES = 8192;

    private final List<Mapping> mappings = new ArrayList<>();
    private long nextCheck = Long.MIN_VALUE;

    private static final class Mapping extends WeakReference<ByteBuffer> {
        final Path path;
        final long bytes;
        boolean deleted;

        /** Whether it had been deleted at the last check already, and so has outlived the usual collections. */
        boolean lingering;

        Mapping(Path path, ByteBuffer file) {
            super(file);
            this.path = path;
            this.bytes = file.capacity();
        }
    }

    /** The size of the files that are mapped and not deleted. */
    public synchronized long mappedBytes() {
        return mappings.stream()
                .filter(mapping -> !mapping.deleted && !mapping.refersTo(null))
                .mapToLong(mapping -> mapping.bytes)
                .sum();
    }

    /** Whether deleted files hold so much that a collection should free them. It is true once a minute at most. */
    public synchronized boolean needsCollection(long now) {
        if (now < nextCheck) {
            return false;
        }
        nextCheck = now + COLLECTION_PAUSE_MILLIS;
        mappings.removeIf(mapping -> mapping.refersTo(null));
        long bytes = 0;
        int files = 0;
        for (Mapping mapping : mappings) {
            bytes += mapping.lingering ? mapping.bytes : 0;
            files += mapping.deleted ? 1 : 0;
            mapping.lingering = mapping.deleted;
        }
        return files > MAX_DELETED_FILES || bytes > Math.max(MIN_DELETED_BYTES, mappedBytes() / MAPPED_PER_DELETED);
    }

    synchronized void add(Path path, ByteBuffer file) {
        mappings.add(new Mapping(path, file));
    }

    /** Notes that a file, or all files of a folder, will not be opened again. */
    synchronized void deleted(Path path) {
        for (Mapping mapping : mappings) {
            mapping.deleted |= mapping.path.startsWith(path);
        }
    }
}
