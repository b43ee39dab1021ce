package dev.cooccur.index;

import java.time.Duration;

/** The moment at which a wait or a query gives up. Long loops call {@link #check}, so that a query frees its core. */
public final class Deadline {
    public static final Deadline NONE = after(Duration.ofDays(36_500));

    private final Duration allowance;
    private final long endNanos;

    private Deadline(Duration allowance) {
        this.allowance = allowance;
        this.endNanos = System.nanoTime() + allowance.toNanos();
    }

    public static Deadline after(Duration allowance) {
        return new Deadline(allowance);
    }

    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
    }

    public boolean hasPassed() {
        return System.nanoTime() - endNanos >= 0;
    }

    /** Throws {@link QueryTimeoutException} once the time is up. */
    public void check() {
        if (hasPassed()) {
            throw new QueryTimeoutException(
                    "the query took more than " + allowance.toMillis() + " ms; narrow the window or the query");
        }
    }
}
