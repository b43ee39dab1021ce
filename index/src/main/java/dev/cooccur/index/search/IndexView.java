package dev.cooccur.index.search;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.merge.AnalysisGeneration;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.index.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a query reads: some shards of one instance, at one moment. Any number of threads may share a view. */
public final class IndexView {
    private final IndexContext context;
    private final List<ShardSnapshot> shards;
    private final AnalysisGeneration analysis;
    private final long horizon;

    /** Creates a view in which documents that had expired by {@code now} are gone. */
    public IndexView(IndexContext context, List<ShardSnapshot> shards, long now) {
        this.context = context;
        this.shards = List.copyOf(shards);
        this.analysis = context.analysis();
        this.horizon = context.settings().horizon(now);
    }

    public List<ShardSnapshot> shards() {
        return shards;
    }

    public TextAnalyzer analyzer() {
        return analysis.analyzer();
    }

    /** The generation of {@link #analyzer}. */
    public long analysis() {
        return analysis.generation();
    }

    public Query parse(@Nullable String q) {
        return new QueryParser(analyzer()).parse(q);
    }

    /** The numbers under which terms of different segments can be counted together. */
    public Vocabulary vocabulary() {
        return context.vocabulary();
    }

    /** See {@link IndexContext#assistants}. */
    public Executor assistants() {
        return context.assistants();
    }

    /** An empty reservation for a query. Grow it before allocating what grows with the data, and close it after. */
    public Reservation reserve(Deadline deadline) {
        return context.memory().open(MemoryUse.QUERIES, deadline);
    }

    /** The most that one query may reserve. */
    public long queryLimitBytes() {
        return context.memory().limitBytes(MemoryUse.QUERIES);
    }

    /**
     * The window's part of each segment that reaches into it, always in the same order. A slice takes next to no heap.
     *
     * @throws StaleSnapshotException if some of those segments have yet to be analysed with this view's analyzer
     */
    public Iterable<Slice> slices(Window window) {
        Window current = window.notBefore(horizon);
        List<LiveSegment> segments = segmentsIn(current);
        checkAnalysed(segments);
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

    private void checkAnalysed(List<LiveSegment> segments) {
        long documents = 0;
        long analysed = 0;
        for (LiveSegment segment : segments) {
            documents += segment.liveDocuments();
            analysed += segment.info().analysis() == analysis() ? segment.liveDocuments() : 0;
        }
        if (analysed < documents) {
            throw new StaleSnapshotException(
                    "the text is being analysed anew, and " + 100 * analysed / documents + "% of the window is done");
        }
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
