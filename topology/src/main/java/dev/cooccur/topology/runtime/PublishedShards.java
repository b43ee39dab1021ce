package dev.cooccur.topology.runtime;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.shard.ShardSnapshot;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** Where stream threads leave the latest snapshot of each shard for query threads. */
public final class PublishedShards {
    /**
     * Snapshots include the open transaction, so a shard that reopens after a failure starts a little behind what
     * queries have seen. It is held back until it has caught up, or for this long if it has a real backlog.
     */
    private static final Duration CATCH_UP = Duration.ofSeconds(2);

    public record Entry(ShardSnapshot snapshot, long offset, Supplier<CompletableFuture<Void>> rebuild) {}

    private record Target(long offset, Deadline deadline) {}

    private final IntToLongFunction endOffsets;
    private final Map<Integer, Entry> entries = new ConcurrentSkipListMap<>();
    private final Map<Integer, Target> catchingUp = new ConcurrentSkipListMap<>();

    public PublishedShards(IntToLongFunction endOffsets) {
        this.endOffsets = endOffsets;
    }

    public synchronized void publish(ShardSnapshot snapshot, long offset, Supplier<CompletableFuture<Void>> rebuild) {
        int shard = snapshot.number();
        if (entries.containsKey(shard) || hasCaughtUp(shard, offset)) {
            entries.put(shard, new Entry(snapshot, offset, rebuild));
            notifyAll();
        }
    }

    private boolean hasCaughtUp(int shard, long offset) {
        Target target = catchingUp.computeIfAbsent(
                shard, first -> new Target(endOffsets.applyAsLong(shard), Deadline.after(CATCH_UP)));
        return offset >= target.offset() || target.deadline().hasPassed();
    }

    public synchronized void withdraw(int shard) {
        entries.remove(shard);
        catchingUp.remove(shard);
        notifyAll();
    }

    /** A live view, in ascending order of shards. Reading it takes no lock. */
    public Collection<Entry> entries() {
        return entries.values();
    }

    /** See {@code Pipeline.awaitVisible}. */
    public synchronized Set<Integer> await(Map<Integer, Long> offsets, Duration timeout) throws InterruptedException {
        Deadline deadline = Deadline.after(timeout);
        Set<Integer> unconfirmed = new TreeSet<>(offsets.keySet());
        while (true) {
            offsets.forEach((shard, offset) -> {
                Entry entry = entries.get(shard);
                if (entry != null && entry.offset() >= offset) {
                    unconfirmed.remove(shard);
                }
            });
            if (deadline.hasPassed() || unconfirmed.stream().noneMatch(entries::containsKey)) {
                return unconfirmed;
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
        }
    }
}
