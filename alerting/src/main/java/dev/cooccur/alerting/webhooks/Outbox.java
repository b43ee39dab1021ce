package dev.cooccur.alerting.webhooks;

import dev.cooccur.alerting.log.AlertHistory;
import dev.cooccur.common.Backoff;
import dev.cooccur.serdes.Delivery;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that one destination is owed, and when each may be tried. They go in order, except that one which the
 * destination refuses steps aside and is retried by itself. Times are the clock's, in milliseconds.
 */
final class Outbox {
    /** The rest wait in Kafka. */
    private static final int HELD = 100;

    // Refused alerts are held besides. Past either bound later ones wait too, since none may be given up.
    private static final int MOST_REFUSED = 10_000;
    private static final long MOST_REFUSED_BYTES = 16 << 20;

    static final Backoff RETRIES = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(1));

    private record Held(AlertHistory.Entry entry, int refusals, long retryAt) {}

    private final String destination;
    private final NavigableMap<Long, Held> held = new TreeMap<>();

    /** Owed since before a restart, and not yet read again. */
    private final NavigableSet<Long> unread;

    private long next;
    private int failures;
    private long retryAt;
    private @Nullable String error;

    Outbox(String destination, Delivery saved) {
        this.destination = destination;
        unread = new TreeSet<>(saved.pending());
        next = saved.next();
        failures = saved.failures();
        retryAt = saved.retryAt();
        error = saved.error();
    }

    /** The offset from which to {@link #offer} alerts. */
    long start() {
        return unread.isEmpty() ? next : unread.first();
    }

    boolean isFull() {
        LongSummaryStatistics refused = held.values().stream()
                .filter(alert -> alert.refusals() > 0)
                .mapToLong(alert -> alert.entry().bytes())
                .summaryStatistics();
        return held.size() - refused.getCount() >= HELD
                || refused.getCount() >= MOST_REFUSED
                || refused.getSum() >= MOST_REFUSED_BYTES;
    }

    boolean wasRefusedAgain(AlertHistory.Entry entry) {
        Held alert = held.get(entry.offset());
        return alert != null && alert.refusals() > 1;
    }

    void offer(AlertHistory.Entry entry) {
        boolean owed = unread.contains(entry.offset()) || entry.offset() >= next;
        if (owed && entry.alert().destinations().contains(destination)) {
            held.put(entry.offset(), new Held(entry, 0, 0));
        }
        unread.headSet(entry.offset(), true).clear();
        next = Math.max(next, entry.offset() + 1);
    }

    /** The alert to try now, if there is one. Those that were never refused go first. */
    Optional<AlertHistory.Entry> due(long now) {
        return held.values().stream()
                .filter(candidate -> now >= Math.max(retryAt, candidate.retryAt()))
                .min(Comparator.comparingLong(Held::retryAt)
                        .thenComparingLong(candidate -> candidate.entry().offset()))
                .map(Held::entry);
    }

    void settle(AlertHistory.Entry entry, WebhookClient.Outcome outcome, long now) {
        if (outcome.result() == WebhookClient.Result.DELIVERED) {
            held.remove(entry.offset());
            failures = 0;
            error = held.values().stream().anyMatch(other -> other.refusals() > 0) ? error : null;
            return;
        }
        failures++;
        error = outcome.error();
        if (outcome.result() == WebhookClient.Result.REFUSED) {
            postpone(entry, now);
        } else {
            retryAt = now + Math.max(pause(failures), outcome.retryAfter().toMillis());
        }
    }

    /** Lets later alerts go ahead of this one, as if it had been refused. */
    void postpone(AlertHistory.Entry entry, long now) {
        held.computeIfPresent(
                entry.offset(), (offset, old) -> new Held(entry, old.refusals() + 1, now + pause(old.refusals() + 1)));
    }

    Delivery progress() {
        List<Long> pending =
                Stream.concat(held.keySet().stream(), unread.stream()).toList();
        return new Delivery(next, pending, failures, retryAt, error);
    }

    private static long pause(int failures) {
        return RETRIES.jitteredAfter(failures).toMillis();
    }
}
