package dev.cooccur.index;

import java.time.Duration;
import java.util.function.LongSupplier;

/** The moment at which a wait or a query gives up. Long loops call {@link #check}, so that a query frees its core. */
public final class Deadline {
    public static final Deadline NONE = after(Duration.ofDays(36_500));

    private final Duration allowance;
    private final LongSupplier nanoClock;
    private final long endNanos;

    private Deadline(Duration allowance, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.allowance = allowance;
        this.endNanos = nanoClock.getAsLong() + allowance.toNanos();
    }

    public static Deadline after(Duration allowance) {
        return after(allowance, System::nanoTime);
    }

    /** A deadline by another clock than {@link System#nanoTime}. */
    public static Deadline after(Duration allowance, LongSupplier nanoClock) {
        return new Deadline(allowance, nanoClock);
    }

    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, endNanos - nanoClock.getAsLong()));
    }

    public boolean hasPassed() {
        return nanoClock.getAsLong() - endNanos >= 0;
    }

    /** Throws {@link QueryTimeoutException} once the time is up. */
    public void check() {
        if (hasPassed()) {
            throw new QueryTimeoutException(
                    "the query took more than " + allowance.toMillis() + " ms; narrow the window or the query");
        }
    }
}
