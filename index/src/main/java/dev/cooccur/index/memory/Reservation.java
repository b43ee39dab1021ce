package dev.cooccur.index.memory;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import java.time.Duration;

/** Bytes of a {@link MemoryBudget} that one owner holds until it closes. One thread at a time may use it. */
public final class Reservation implements AutoCloseable {
    /** Owners that hold memory could wait for each other, so they give up long before their deadlines. */
    private static final Duration WAIT_WHILE_HOLDING = Duration.ofSeconds(2);

    /** An owner with less than this is no obstacle to others, and may wait as long as one with nothing. */
    private static final long NEGLIGIBLE_BYTES = 1 << 20;

    private final MemoryBudget budget;
    private final MemoryUse use;
    private final Deadline deadline;
    private long bytes;

    Reservation(MemoryBudget budget, MemoryUse use, Deadline deadline) {
        this.budget = budget;
        this.use = use;
        this.deadline = deadline;
    }

    public long bytes() {
        return bytes;
    }

    /** The most that {@link #grow} allows in all. */
    public long limit() {
        return budget.limitBytes(use);
    }

    /**
     * Reserves more for a query, and waits while others hold the memory.
     *
     * @throws InvalidQueryException if the query would pass its {@link #limit}
     * @throws QueryTimeoutException if the memory did not come free in time
     */
    public void grow(long more) {
        if (bytes + more > limit()) {
            budget.refused();
            throw new InvalidQueryException("the query needs more than the " + (limit() >> 20)
                    + " MiB of memory that one query may use; narrow the window or the query, or raise COOCCUR_HEAP");
        }
        boolean obstructs = bytes > NEGLIGIBLE_BYTES && deadline.remaining().compareTo(WAIT_WHILE_HOLDING) > 0;
        if (!budget.awaitForQuery(more, bytes, obstructs ? Deadline.after(WAIT_WHILE_HOLDING) : deadline)) {
            budget.refused();
            throw new QueryTimeoutException("other queries and builds hold the memory budget of "
                    + (budget.totalBytes() >> 20) + " MiB; try again shortly, or raise COOCCUR_HEAP");
        }
        bytes += more;
    }

    /** Reserves more, unless all reservations of this use together would pass its limit. It never waits. */
    public boolean tryGrow(long more) {
        boolean fits = budget.addWithinLimit(use, more);
        bytes += fits ? more : 0;
        return fits;
    }

    /** Reserves all that a build needs. A build cannot be refused, so it waits its turn and then goes ahead. */
    public void growInTurn(long needed) {
        budget.awaitForBuild(needed, deadline);
        bytes += needed;
    }

    /** Records the size of something whose owner keeps it within the limit by other means. */
    public void resize(long newBytes) {
        budget.add(use, newBytes - bytes);
        bytes = newBytes;
    }

    public void shrink(long fewer) {
        resize(Math.max(0, bytes - fewer));
    }

    @Override
    public void close() {
        resize(0);
    }
}
