package dev.cooccur.index.memory;

import dev.cooccur.index.Deadline;
import java.util.concurrent.TimeUnit;

/**
 * Counts the bytes that an instance has reserved on the heap, and makes builds and queries wait while too few are free.
 * Sizes are estimates, made before allocating; the rest of the heap absorbs their error.
 */
public final class MemoryBudget {
    private final long totalBytes;
    private final long[] usedBy = new long[MemoryUse.values().length];
    private long used;
    private int waiting;
    private long refusals;

    public MemoryBudget(long totalBytes) {
        this.totalBytes = totalBytes;
    }

    /** An empty reservation whose growth never waits. */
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
     * Takes bytes once they are free, or once no other build or query could free any.
     *
     * @param held what the caller has reserved already
     * @return false if the time ran out or the thread was interrupted
     */
    synchronized boolean await(MemoryUse use, long bytes, long held, Deadline deadline) {
        waiting++;
        try {
            while (used + bytes > totalBytes && usedBytes(MemoryUse.BUILDS) + usedBytes(MemoryUse.QUERIES) > held) {
                long nanos = deadline.remaining().toNanos();
                if (nanos == 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, nanos);
            }
            add(use, bytes);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting--;
        }
    }
}
