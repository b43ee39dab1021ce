package dev.cooccur.server.api;

import dev.cooccur.common.Worker;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Route;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the data folder's disk from filling, which would stop the embedded broker and RocksDB. Below a reserve of free
 * space it refuses writes. What is already accepted is still indexed, unless that leaves only a quarter of the reserve:
 * then indexing pauses too. Queries go on throughout, and all resumes once there is room.
 */
public final class DiskGuard implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DiskGuard.class);
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);
    private static final long MIB = 1 << 20;

    /** Room for a segment of each of Kafka's logs, or for a compaction of RocksDB. */
    private static final long LARGEST_DEFAULT_RESERVE = 256 * MIB;

    private final LongSupplier freeBytes;
    private final long reserve;
    private final Worker watcher;

    /** Only the watcher's thread uses this, to log each change once. */
    private boolean wasLow;

    /** {@code pauseIndexing} is told at every check whether indexing should be paused. */
    public DiskGuard(LongSupplier freeBytes, long reserve, Consumer<Boolean> pauseIndexing) {
        this.freeBytes = freeBytes;
        this.reserve = reserve;
        watcher = Worker.every(CHECK_INTERVAL, "cooccur-disk", () -> watch(pauseIndexing));
    }

    /** An eighth of a small disk, so that it stays usable. */
    public static long defaultReserve(long diskBytes) {
        return Math.min(LARGEST_DEFAULT_RESERVE, diskBytes / 8);
    }

    public long freeBytes() {
        return freeBytes.getAsLong();
    }

    /** Why writes are refused now, if they are. */
    public Optional<String> problem() {
        long free = freeBytes();
        return free >= reserve
                ? Optional.empty()
                : Optional.of(
                        "the disk of the data folder has %d MiB free, and writes resume at %d MiB (--min-free-disk)"
                                .formatted(free / MIB, reserve / MIB));
    }

    /** Throws a 507 while writes are refused. */
    public void check() {
        Optional<String> problem = problem();
        if (problem.isPresent()) {
            throw new ProblemException(507, problem.get());
        }
    }

    /** The route, refused while the disk is nearly full if it stores anything. Uploads are checked by {@link Ingest}. */
    public Route guard(Route route) {
        return route.stores() && route.bodyType() != InputStream.class ? route.after(this::check) : route;
    }

    private void watch(Consumer<Boolean> pauseIndexing) {
        Optional<String> problem = problem();
        if (problem.isPresent() && !wasLow) {
            LOG.warn("Writes are refused: {}", problem.get());
        } else if (problem.isEmpty() && wasLow) {
            LOG.info("The disk has room again, and writes are accepted");
        }
        wasLow = problem.isPresent();
        pauseIndexing.accept(wasLow && freeBytes() < reserve / 4);
    }

    @Override
    public void close() {
        watcher.close();
    }
}
