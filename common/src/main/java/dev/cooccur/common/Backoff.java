package dev.cooccur.common;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Pauses between retries that double with each failure in a row, from {@code first} up to {@code longest}. */
public record Backoff(Duration first, Duration longest) {
    private static final double JITTER = 0.2;

    /** The pause after this many failures in a row, counted from 1. */
    public Duration after(int failures) {
        double doubled = Math.scalb((double) first.toMillis(), failures - 1);
        return Duration.ofMillis((long) Math.min(doubled, (double) longest.toMillis()));
    }

    /** Up to a fifth longer than {@link #after}, so that the clients of one outage do not all return together. */
    public Duration jitteredAfter(int failures) {
        double stretch = 1 + ThreadLocalRandom.current().nextDouble(JITTER);
        return Duration.ofMillis((long) (after(failures).toMillis() * stretch));
    }
}
