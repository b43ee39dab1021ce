package dev.cooccur.index.shard;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Takes one shard through its rebuilds, one at a time: choose a run, build it off-thread, install it in slices. */
final class Rebuilder {
    private final SegmentList segments;
    private final IndexContext context;
    private final MergePolicy policy;
    private @Nullable Building building;

    // A full rebuild passes once over the sequence numbers [fullFrom, fullTo), so new documents cannot prolong it.
    private long fullFrom;
    private long fullTo;

    private record Building(MergePolicy.Run run, CompletableFuture<Rebuild> result) {}

    Rebuilder(SegmentList segments, IndexContext context) {
        this.segments = segments;
        this.context = context;
        this.policy = new MergePolicy(context.settings());
    }

    /** Seals, merges and purges everything below a sequence number, whatever the policy would choose. */
    void startFull(long upTo) {
        fullFrom = 0;
        fullTo = upTo;
    }

    boolean isFullInProgress() {
        return fullTo > 0;
    }

    boolean isIdle() {
        return building == null && segments.writes().isEmpty();
    }

    /** Does a bounded amount of work, and never waits. */
    void advance(boolean quiet, long now) {
        if (building != null && building.result().isDone()) {
            segments.install(building.run(), building.result().join());
            building = null;
        }
        segments.writes().runSlice();
        if (!isIdle()) {
            return;
        }
        List<LiveSegment> candidates = segments.publish();
        MergePolicy.Run run = isFullInProgress() ? nextOfFull(candidates, now) : policy.next(candidates, quiet, now);
        if (run != null) {
            List<LiveSegment> sources = List.copyOf(candidates.subList(run.from(), run.to()));
            long id = segments.newId();
            long horizon = context.settings().horizon(now);
            building = new Building(
                    run, CompletableFuture.supplyAsync(() -> build(sources, id, horizon), context.builder()));
        }
    }

    void close() {
        if (building != null) {
            building.result().cancel(false);
        }
    }

    private MergePolicy.@Nullable Run nextOfFull(List<LiveSegment> all, long now) {
        List<LiveSegment> covered = all.stream()
                .takeWhile(segment -> segment.info().firstSequence() < fullTo)
                .toList();
        for (int from = 0; from < covered.size(); from++) {
            if (covered.get(from).info().firstSequence() >= fullFrom) {
                MergePolicy.Run run = policy.longestFrom(covered, from);
                fullFrom = covered.get(run.to() - 1).info().endSequence();
                if (run.to() > from + 1 || !policy.isSettled(covered.get(from), now)) {
                    return run;
                }
            }
        }
        fullTo = 0;
        return null;
    }

    private Rebuild build(List<LiveSegment> sources, long id, long horizon) {
        long start = System.nanoTime();
        Rebuild rebuild = Rebuild.of(sources, id, horizon);
        context.released(rebuild.releasedTerms());
        if (rebuild.successor() != null) {
            // Spares the first query the numbering.
            rebuild.successor().segment().numbersIn(context.vocabulary());
        }
        context.rebuilt(Duration.ofNanos(System.nanoTime() - start));
        return rebuild;
    }
}
