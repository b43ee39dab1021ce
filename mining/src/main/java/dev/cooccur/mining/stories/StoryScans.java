package dev.cooccur.mining.stories;

import dev.cooccur.common.Threads;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An instance's {@link StoryScan}s for requests and backtests, kept for reuse within a budget. A scan that a request
 * cannot finish at once goes on in the background, on one thread that all scans take turns on. Thread-safe.
 */
public final class StoryScans implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoryScans.class);

    private static final Duration IN_REQUEST = Duration.ofSeconds(2);
    private static final Duration TURN = Duration.ofMillis(300);
    private static final int MAX_SCANS = 32;

    /** Work that nobody has asked about for this long is paused, until somebody does. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    /** Runs a turn on a new snapshot of the whole index, and returns its result. */
    @FunctionalInterface
    public interface Snapshots {
        boolean run(Predicate<Instances> turn);
    }

    private final Snapshots snapshots;
    private final long budget;
    private final Duration inRequest;
    private final ExecutorService background = Executors.newSingleThreadExecutor(Threads.daemons("stories"));

    /** The most recently used last. Its lock also guards each slot's fields other than the scan. */
    private final List<Slot> slots = new ArrayList<>();

    private static final class Slot {
        final StoryQuery query;
        final StoryScan scan;
        final ReentrantLock lock = new ReentrantLock(true);
        final long from;
        long coveredFrom;
        long bytes;
        double progress;
        long wantedTo = Long.MIN_VALUE;
        boolean working;
        Deadline interest = Deadline.NONE;

        Slot(StoryQuery query, long from) {
            this.query = query;
            this.scan = new StoryScan(query, from);
            this.from = from;
            this.coveredFrom = from;
        }

        /** A scan that has had to forget stories still serves the range that it was made for, with an error. */
        boolean serves(long time) {
            return time == from || time >= coveredFrom;
        }
    }

    /** The budget, in bytes, always admits one scan. */
    public StoryScans(Snapshots snapshots, long budget) {
        this(snapshots, budget, IN_REQUEST);
    }

    StoryScans(Snapshots snapshots, long budget, Duration inRequest) {
        this.snapshots = snapshots;
        this.budget = budget;
        this.inRequest = inRequest;
    }

    /**
     * Gives a reader a scan that is up to date for the range on this snapshot. The reader must not keep it.
     *
     * @throws StillScanningException if that takes more than a moment
     */
    public <R> R read(Instances instances, StoryQuery query, Window range, Function<StoryScan, R> reader) {
        Slot slot = slotFor(query, range.from());
        Duration left = instances.deadline().remaining().dividedBy(2);
        Deadline pause = Deadline.after(left.compareTo(inRequest) < 0 ? left : inRequest);
        if (lock(slot, pause)) {
            try {
                if (advance(slot, instances, range.to(), pause) && slot.serves(range.from())) {
                    return reader.apply(slot.scan);
                }
            } finally {
                slot.lock.unlock();
            }
        }
        throw continueLater(slot, range.to());
    }

    /** An estimate of the heap that the scans take. */
    public long bytes() {
        synchronized (slots) {
            return slots.stream().mapToLong(slot -> slot.bytes).sum();
        }
    }

    @Override
    public void close() {
        background.shutdownNow();
    }

    private Slot slotFor(StoryQuery query, long from) {
        synchronized (slots) {
            Slot slot = find(query, from);
            if (slot == null) {
                // A scan at work may grow to its full size, and dropping it would waste that work.
                List<Slot> working =
                        slots.stream().filter(other -> other.working).toList();
                if (!working.isEmpty() && (working.size() + 1) * StoryScan.MAX_BYTES > budget) {
                    throw new StillScanningException(0);
                }
                slot = new Slot(query, from);
            }
            slots.remove(slot);
            slots.add(slot);
            slot.interest = Deadline.after(ABANDONED);
            return slot;
        }
    }

    private @Nullable Slot find(StoryQuery query, long from) {
        for (int i = slots.size() - 1; i >= 0; i--) {
            if (slots.get(i).query.equals(query) && slots.get(i).serves(from)) {
                return slots.get(i);
            }
        }
        return null;
    }

    private static boolean lock(Slot slot, Deadline deadline) {
        try {
            return slot.lock.tryLock(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private boolean advance(Slot slot, Instances instances, long to, Deadline pause) {
        boolean done = slot.scan.advance(instances, to, pause);
        synchronized (slots) {
            slot.coveredFrom = slot.scan.coveredFrom();
            slot.bytes = slot.scan.bytes();
            slot.progress = slot.scan.progress();
            for (int i = 0; i < slots.size() && (bytes() > budget || slots.size() > MAX_SCANS); i++) {
                if (slots.get(i) != slot && !slots.get(i).working) {
                    slots.remove(i--);
                }
            }
        }
        return done;
    }

    private StillScanningException continueLater(Slot slot, long to) {
        synchronized (slots) {
            slot.wantedTo = slot.working ? Math.max(slot.wantedTo, to) : to;
            if (!slot.working) {
                schedule(slot);
            }
            return new StillScanningException(Math.min(0.99, slot.progress));
        }
    }

    private void schedule(Slot slot) {
        try {
            background.execute(() -> takeTurn(slot));
            slot.working = true;
        } catch (RejectedExecutionException closed) {
            slot.working = false;
        }
    }

    /** A failure only ends the background work. The next request meets it itself, or starts the work again. */
    private void takeTurn(Slot slot) {
        long to;
        synchronized (slots) {
            to = slot.wantedTo;
        }
        boolean again = false;
        slot.lock.lock();
        try {
            again = !snapshots.run(instances -> advance(slot, instances, to, Deadline.after(TURN)));
        } catch (RuntimeException failure) {
            LOG.debug("A scan for stories was interrupted", failure);
        } finally {
            slot.lock.unlock();
            synchronized (slots) {
                slot.working = false;
                if ((again || slot.wantedTo > to) && !slot.interest.hasPassed()) {
                    schedule(slot);
                }
            }
        }
    }
}
