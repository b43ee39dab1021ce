package dev.cooccur.index.memory;

import dev.cooccur.index.Deadline;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Counts the bytes that an instance has reserved on the heap, and makes builds and queries wait while too few are free.
 * Sizes are estimates, made before allocating; the rest of the heap absorbs their error.
 */
public final class MemoryBudget {
    /** Queries may always take a tenth of the budget, so that small ones never wait for a long build. */
    private static final int QUERY_FLOOR_DIVISOR = 10;

    private final long totalBytes;
    private final long[] usedBy = new long[MemoryUse.values().length];
    private long used;
    private int waiting;
    private long refusals;

    public MemoryBudget(long totalBytes) {
        this.totalBytes = totalBytes;
    }

    /** An empty reservation with no deadline. */
    public Reservation open(MemoryUse use) {
        return open(use, Deadline.NONE);
    }

    /** An empty reservation. {@link Reservation#grow} waits for free memory until the deadline at most. */
    public Reservation open(MemoryUse use, Deadline deadline) {
        return new Reservation(this, use, deadline);
    }

    public long totalBytes() {
        return totalBytes;
    }

    public long limitBytes(MemoryUse use) {
        return use.limit(totalBytes);
    }

    public synchronized long usedBytes() {
        return used;
    }

    public synchronized long usedBytes(MemoryUse use) {
        return usedBy[use.ordinal()];
    }

    /** The builds and queries that wait for memory now. */
    public synchronized int waiting() {
        return waiting;
    }

    /** How many queries have been refused for lack of memory. */
    public synchronized long refusals() {
        return refusals;
    }

    synchronized void refused() {
        refusals++;
    }

    /** Takes bytes whether or not they are free, or with a negative number gives them back. */
    synchronized void add(MemoryUse use, long bytes) {
        used += bytes;
        usedBy[use.ordinal()] += bytes;
        if (bytes < 0 && waiting > 0) {
            notifyAll();
        }
    }

    synchronized boolean addWithinLimit(MemoryUse use, long bytes) {
        boolean fits = usedBy[use.ordinal()] + bytes <= limitBytes(use);
        if (fits) {
            add(use, bytes);
        }
        return fits;
    }

    /**
     * Takes bytes for a query, once they are free or no other build or query could free any.
     *
     * @param held what the query has reserved already
     * @return false if the time ran out or the thread was interrupted
     */
    synchronized boolean awaitForQuery(long bytes, long held, Deadline deadline) {
        boolean granted = await(
                () -> isFree(bytes, held) || usedBytes(MemoryUse.QUERIES) + bytes <= totalBytes / QUERY_FLOOR_DIVISOR,
                deadline);
        if (granted) {
            add(MemoryUse.QUERIES, bytes);
        }
        return granted;
    }

    /** Takes bytes for a build. It waits for queries until the deadline, and for other builds as long as they take. */
    synchronized void awaitForBuild(long bytes, Deadline deadline) {
        BooleanSupplier withinLimit = () ->
                usedBytes(MemoryUse.BUILDS) == 0 || usedBytes(MemoryUse.BUILDS) + bytes <= limitBytes(MemoryUse.BUILDS);
        if (!await(() -> withinLimit.getAsBoolean() && isFree(bytes, 0), deadline)) {
            await(withinLimit, Deadline.NONE);
        }
        add(MemoryUse.BUILDS, bytes);
    }

    private boolean isFree(long bytes, long held) {
        return used + bytes <= totalBytes || usedBytes(MemoryUse.BUILDS) + usedBytes(MemoryUse.QUERIES) <= held;
    }

    private boolean await(BooleanSupplier condition, Deadline deadline) {
        waiting++;
        try {
            while (!condition.getAsBoolean()) {
                long nanos = deadline.remaining().toNanos();
                if (nanos == 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, nanos);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting--;
        }
    }
}
