package dev.cooccur.index.search;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.segment.Vocabulary;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.SegmentInfo;
import dev.cooccur.index.shard.ShardSnapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What a query reads: some shards of one instance, at one moment. Any number of threads may share a view. */
public final class IndexView {
    private final IndexContext context;
    private final List<ShardSnapshot> shards;
    private final Vocabulary vocabulary;
    private final long horizon;

    /** Creates a view in which documents that had expired by {@code now} are gone. */
    public IndexView(IndexContext context, List<ShardSnapshot> shards, long now) {
        this.context = context;
        this.shards = List.copyOf(shards);
        this.vocabulary = context.vocabulary();
        this.horizon = context.settings().horizon(now);
    }

    public List<ShardSnapshot> shards() {
        return shards;
    }

    public TextAnalyzer analyzer() {
        return context.analyzer();
    }

    public Query parse(@Nullable String q) {
        return context.parser().parse(q);
    }

    /** The numbers under which terms of different segments can be counted together. */
    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** An empty reservation for a query. Grow it before allocating what grows with the data, and close it after. */
    public Reservation reserve(Deadline deadline) {
        return context.memory().open(MemoryUse.QUERIES, deadline);
    }

    /** The most that one query may reserve. */
    public long queryLimitBytes() {
        return context.memory().limitBytes(MemoryUse.QUERIES);
    }

    /** How much of the heap a query may keep in loaded segments at one time. */
    public long segmentBudgetBytes() {
        return context.settings().cacheBytes();
    }

    /**
     * The window's part of each segment that reaches into it, always in the same order. Each is loaded as the iteration
     * comes to it, so a caller that lets go of each slice can read an index larger than the heap.
     */
    public Iterable<Slice> slices(Window window) {
        Window current = window.notBefore(horizon);
        List<LiveSegment> segments = segmentsIn(current);
        return () -> segments.stream()
                .map(segment -> Slice.of(segment, current, analyzer()))
                .iterator();
    }

    /** The time of the newest document, if there is a document. */
    public OptionalLong newestTime() {
        Window current = Window.ALL_TIME.notBefore(horizon);
        List<LiveSegment> segments = segmentsIn(current);
        segments.sort(
                Comparator.comparingLong((LiveSegment segment) -> segment.info().newestTime())
                        .reversed());
        long newest = Long.MIN_VALUE;
        for (LiveSegment segment : segments) {
            if (segment.info().newestTime() <= newest) {
                break;
            }
            newest = segment.deleted().isEmpty()
                    ? segment.info().newestTime()
                    : Math.max(
                            newest,
                            Slice.of(segment, current, analyzer()).times().max().orElse(newest));
        }
        return newest == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(newest);
    }

    /** The time of the oldest document, if there is a document. */
    public OptionalLong oldestTime() {
        Window current = Window.ALL_TIME.notBefore(horizon);
        List<LiveSegment> segments = segmentsIn(current);
        segments.sort(Comparator.comparingLong(segment -> segment.info().oldestTime()));
        long oldest = Long.MAX_VALUE;
        for (LiveSegment segment : segments) {
            if (segment.info().oldestTime() >= oldest) {
                break;
            }
            oldest = segment.deleted().isEmpty() && segment.info().oldestTime() >= horizon
                    ? segment.info().oldestTime()
                    : Math.min(
                            oldest,
                            Slice.of(segment, current, analyzer()).times().min().orElse(oldest));
        }
        return oldest == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(oldest);
    }

    private List<LiveSegment> segmentsIn(Window window) {
        List<LiveSegment> segments = new ArrayList<>();
        for (ShardSnapshot shard : shards) {
            for (LiveSegment segment : shard.segments()) {
                SegmentInfo info = segment.info();
                if (window.overlaps(info.oldestTime(), info.newestTime())) {
                    segments.add(segment);
                }
            }
        }
        return segments;
    }
}
