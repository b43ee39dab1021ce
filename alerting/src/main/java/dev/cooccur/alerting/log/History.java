package dev.cooccur.alerting.log;

import dev.cooccur.index.Deadline;
import dev.cooccur.mining.alerts.Alert;
import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The latest committed alerts, in the order of {@code NAME-alerts}. Thread-safe. */
public final class History {
    private static final int MOST_ALERTS = 10_000;

    /** Of encoded alerts, which take about three times as much heap. */
    private static final long MOST_BYTES = 16 << 20;

    /** An alert and its place in the topic. */
    public record Entry(long offset, int bytes, Alert alert) {}

    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private long bytes;

    synchronized void add(Entry entry) {
        entries.put(entry.offset(), entry);
        bytes += entry.bytes();
        while (entries.size() > MOST_ALERTS || bytes > MOST_BYTES) {
            bytes -= entries.pollFirstEntry().getValue().bytes();
        }
        notifyAll();
    }

    /** Up to {@code limit} of the entries that pass, newest first. */
    public synchronized List<Entry> latest(Predicate<Alert> filter, int limit) {
        return entries.descendingMap().values().stream()
                .filter(entry -> filter.test(entry.alert()))
                .limit(limit)
                .toList();
    }

    /** The entries after an offset, oldest first. */
    public synchronized List<Entry> after(long offset) {
        return List.copyOf(entries.tailMap(offset, false).values());
    }

    /** Like {@link #after}, but waits for there to be one, or for the patience to be spent. */
    public synchronized List<Entry> awaitAfter(long offset, Duration patience) throws InterruptedException {
        Deadline deadline = Deadline.after(patience);
        while (entries.higherKey(offset) == null && !deadline.remaining().isZero()) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
        }
        return after(offset);
    }
}
