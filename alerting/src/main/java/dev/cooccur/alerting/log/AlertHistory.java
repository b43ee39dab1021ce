package dev.cooccur.alerting.log;

import dev.cooccur.index.Deadline;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.AlertUpdate;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The latest committed alerts, in the order of {@code NAME-alerts}, with what {@code NAME-alert-updates} has said of
 * them. The two topics are read in no fixed order, so an update may come before its alert. Thread-safe.
 */
public final class AlertHistory {
    private static final int MOST_ALERTS = 10_000;

    /** Of encoded alerts, which take about three times as much heap. */
    private static final long MOST_BYTES = 16 << 20;

    /** An alert as a record gave it, and that record's place in its topic. */
    public record Entry(long offset, int bytes, Alert alert, AlertState state) {}

    private record Changes(@Nullable AlertUpdate update, int bytes, AlertStatus status) {
        static final Changes NONE = new Changes(null, 0, AlertStatus.OPEN);
    }

    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private final Map<String, Entry> entriesById = new HashMap<>();

    /** By alert id, the least recently changed first. */
    private final Map<String, Changes> changes = new LinkedHashMap<>();

    private long bytes;
    private long changeBytes;

    synchronized void add(Entry entry) {
        entries.put(entry.offset(), entry);
        entriesById.put(entry.alert().id(), entry);
        bytes += entry.bytes();
        while (entries.size() > MOST_ALERTS || bytes > MOST_BYTES) {
            Entry oldest = entries.pollFirstEntry().getValue();
            bytes -= oldest.bytes();
            if (entriesById.remove(oldest.alert().id(), oldest)) {
                removeChanges(oldest.alert().id());
            }
        }
        notifyAll();
    }

    synchronized void update(AlertUpdate update, int size) {
        putChanges(
                update.id(),
                new Changes(update, size, removeChanges(update.id()).status()));
    }

    synchronized void setStatus(String id, AlertStatus status) {
        Changes old = removeChanges(id);
        putChanges(id, new Changes(old.update(), old.bytes(), status));
    }

    public synchronized Optional<Entry> find(String id) {
        return Optional.ofNullable(entriesById.get(id));
    }

    /** The entry's alert with all that has changed since. */
    public synchronized TrackedAlert current(Entry entry) {
        Changes changed = changes.getOrDefault(entry.alert().id(), Changes.NONE);
        AlertUpdate update = changed.update();
        return update == null
                ? new TrackedAlert(entry.alert(), entry.state(), changed.status())
                : new TrackedAlert(
                        Objects.requireNonNullElse(update.current(), entry.alert()), update.state(), changed.status());
    }

    /** Up to {@code limit} of the alerts that pass, newest first. */
    public synchronized List<TrackedAlert> latest(Predicate<TrackedAlert> filter, int limit) {
        return entries.descendingMap().values().stream()
                .map(this::current)
                .filter(filter)
                .limit(limit)
                .toList();
    }

    public synchronized Optional<Entry> newest() {
        return Optional.ofNullable(entries.lastEntry()).map(Map.Entry::getValue);
    }

    /** The entries after an offset, oldest first. */
    public synchronized List<Entry> after(long offset) {
        return List.copyOf(entries.tailMap(offset, false).values());
    }

    /** Like {@link #after}, but waits until there is one or the timeout has passed. */
    public synchronized List<Entry> awaitAfter(long offset, Duration timeout) throws InterruptedException {
        await(() -> entries.higherKey(offset) != null, timeout);
        return after(offset);
    }

    /** Waits until an alert has a status, and returns false if the timeout passed first. */
    synchronized boolean awaitStatus(String id, AlertStatus status, Duration timeout) throws InterruptedException {
        return await(() -> changes.getOrDefault(id, Changes.NONE).status() == status, timeout);
    }

    private synchronized boolean await(BooleanSupplier condition, Duration timeout) throws InterruptedException {
        Deadline deadline = Deadline.after(timeout);
        while (!condition.getAsBoolean() && !deadline.hasPassed()) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
        }
        return condition.getAsBoolean();
    }

    private Changes removeChanges(String id) {
        Changes old = Objects.requireNonNullElse(changes.remove(id), Changes.NONE);
        changeBytes -= old.bytes();
        return old;
    }

    /** The changes of alerts that have left the history are the oldest, and twice its bounds leaves room for the rest. */
    private synchronized void putChanges(String id, Changes changed) {
        changes.put(id, changed);
        changeBytes += changed.bytes();
        while (changes.size() > 2 * MOST_ALERTS || changeBytes > 2 * MOST_BYTES) {
            removeChanges(changes.keySet().iterator().next());
        }
        notifyAll();
    }
}
