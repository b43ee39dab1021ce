package dev.cooccur.index.shard;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.merge.MergePolicy;
import dev.cooccur.index.merge.Rebuild;
import dev.cooccur.index.merge.RebuildGoal;
import dev.cooccur.index.merge.RebuildTask;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Takes one shard through its rebuilds: choose a run, build it off-thread, install it in slices. A seal and a merge can
 * be built at the same time, so that indexing never waits for a long merge.
 */
final class Rebuilder {
    /** A steady flow of queries must not put a merge off for good. */
    private static final Duration MEMORY_WAIT = Duration.ofSeconds(30);

    private final SegmentList segments;
    private final IndexContext context;
    private final MergePolicy policy;
    private @Nullable Build seal;
    private @Nullable Build merge;

    // A full rebuild passes once over the sequence numbers [fullFrom, fullTo), so new documents cannot prolong it.
    private long fullFrom;
    private long fullTo;

    /** The build of what replaces the sequence numbers {@code [from, to)}. */
    private record Build(long from, long to, CompletableFuture<Rebuild> result) {}

    Rebuilder(SegmentList segments, IndexContext context) {
        this.segments = segments;
        this.context = context;
        IndexSettings settings = context.settings();
        this.policy = new MergePolicy(
                settings.segmentPostings(), context.memory().limitBytes(MemoryUse.BUILDS), settings.retention());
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
        return seal == null && merge == null && segments.writes().isEmpty();
    }

    /** Does a bounded amount of work, and never waits. */
    void advance(RebuildGoal goal, boolean quiet) {
        if (segments.writes().isEmpty()) {
            if (install(seal)) {
                seal = null;
            } else if (install(merge)) {
                merge = null;
            }
        }
        segments.writes().runSlice();
        if (!segments.writes().isEmpty()) {
            return;
        }
        List<LiveSegment> all = segments.publish();
        List<LiveSegment> sealed =
                all.stream().takeWhile(segment -> !segment.info().isOpen()).toList();
        if (seal == null && sealed.size() < all.size()) {
            seal = start(policy.longestRun(all.subList(sealed.size(), all.size())), goal, context.sealer());
        }
        if (merge == null) {
            // A lull's merge waits for the last seal, which would otherwise be left over as a small segment.
            List<LiveSegment> run =
                    isFullInProgress() ? nextOfFull(sealed, goal) : policy.next(sealed, goal, quiet && seal == null);
            merge = run.isEmpty() ? null : start(run, goal, context.merger());
        }
    }

    void close() {
        for (Build build : new Build[] {seal, merge}) {
            if (build != null) {
                build.result().cancel(false);
            }
        }
    }

    private boolean install(@Nullable Build build) {
        if (build == null || !build.result().isDone()) {
            return false;
        }
        segments.install(build.from(), build.to(), build.result().join());
        return true;
    }

    private List<LiveSegment> nextOfFull(List<LiveSegment> sealed, RebuildGoal goal) {
        if (segments.sealedUpTo() < fullTo) {
            return List.of();
        }
        List<LiveSegment> left = sealed.stream()
                .dropWhile(segment -> segment.info().firstSequence() < fullFrom)
                .takeWhile(segment -> segment.info().firstSequence() < fullTo)
                .toList();
        while (!left.isEmpty()) {
            List<LiveSegment> run = policy.longestRun(left);
            fullFrom = run.get(run.size() - 1).info().endSequence();
            if (run.size() > 1 || !MergePolicy.isSettled(run.get(0), goal)) {
                return run;
            }
            left = left.subList(1, left.size());
        }
        fullTo = 0;
        return List.of();
    }

    private Build start(List<LiveSegment> run, RebuildGoal goal, Executor executor) {
        MemoryUse use = run.get(0).info().isOpen() ? MemoryUse.OPEN_SEGMENTS : MemoryUse.BUILDS;
        RebuildTask task = new RebuildTask(run, goal, policy, segments.files(), segments::newId);
        return new Build(
                run.get(0).info().firstSequence(),
                run.get(run.size() - 1).info().endSequence(),
                CompletableFuture.supplyAsync(() -> build(task, use), executor));
    }

    private Rebuild build(RebuildTask task, MemoryUse use) {
        long start = System.nanoTime();
        try (Reservation memory = context.memory().open(use, Deadline.after(MEMORY_WAIT))) {
            Rebuild rebuild = task.run(memory);
            context.rebuilt(Duration.ofNanos(System.nanoTime() - start));
            return rebuild;
        }
    }
}
