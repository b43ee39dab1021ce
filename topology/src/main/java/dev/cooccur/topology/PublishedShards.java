package dev.cooccur.topology;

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
final class PublishedShards {
    /**
     * Snapshots include the open transaction, so a shard that reopens after a failure starts a little behind what
     * queries have seen. It is held back until it has caught up, or for this long if it has a real backlog.
     */
    private static final Duration CATCH_UP = Duration.ofSeconds(2);

    record Entry(ShardSnapshot snapshot, long offset, Supplier<CompletableFuture<Void>> rebuild) {}

    private record Target(long offset, long deadlineNanos) {}

    private final IntToLongFunction endOffsets;
    private final Map<Integer, Entry> entries = new ConcurrentSkipListMap<>();
    private final Map<Integer, Target> catchingUp = new ConcurrentSkipListMap<>();

    PublishedShards(IntToLongFunction endOffsets) {
        this.endOffsets = endOffsets;
    }

    synchronized void publish(ShardSnapshot snapshot, long offset, Supplier<CompletableFuture<Void>> rebuild) {
        int shard = snapshot.number();
        if (entries.containsKey(shard) || hasCaughtUp(shard, offset)) {
            entries.put(shard, new Entry(snapshot, offset, rebuild));
            notifyAll();
        }
    }

    private boolean hasCaughtUp(int shard, long offset) {
        Target target = catchingUp.computeIfAbsent(
                shard, first -> new Target(endOffsets.applyAsLong(shard), System.nanoTime() + CATCH_UP.toNanos()));
        return offset >= target.offset() || System.nanoTime() - target.deadlineNanos() > 0;
    }

    synchronized void withdraw(int shard) {
        entries.remove(shard);
        catchingUp.remove(shard);
        notifyAll();
    }

    /** A live view, in ascending order of shards. Reading it takes no lock. */
    Collection<Entry> entries() {
        return entries.values();
    }

    /** See {@link Pipeline#awaitVisible}. */
    synchronized Set<Integer> await(Map<Integer, Long> offsets, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        Set<Integer> unconfirmed = new TreeSet<>(offsets.keySet());
        while (true) {
            offsets.forEach((shard, offset) -> {
                Entry entry = entries.get(shard);
                if (entry != null && entry.offset() >= offset) {
                    unconfirmed.remove(shard);
                }
            });
            long left = deadline - System.nanoTime();
            if (left <= 0 || unconfirmed.stream().noneMatch(entries::containsKey)) {
                return unconfirmed;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }
}
