package dev.cooccur.mining.alerts.watch;

import dev.cooccur.common.Backoff;
import java.time.Duration;

/**
 * All rules share a thread, so one that held it until its time ran out rests, and for longer while that goes on.
 *
 * @param until by the clock
 */
record Rest(int failures, long until) {
    static final Rest NONE = new Rest(0, Long.MIN_VALUE);

    private static final Backoff PAUSES = new Backoff(Duration.ofSeconds(15), Duration.ofMinutes(16));

    Rest afterFailureAt(long time) {
        return new Rest(failures + 1, time + PAUSES.after(failures + 1).toMillis());
    }
}
