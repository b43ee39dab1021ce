package dev.cooccur.mining.trend;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A selection's documents and hits over time.
 *
 * @param step the size of the buckets, as asked for or else chosen
 * @param buckets in order and without gaps; the first and the last are cut to the window
 */
public record Trend(long documents, long hits, String step, List<Bucket> buckets) {
    /** More than a chart has pixels; an hourly year fits. */
    static final int MAX_BUCKETS = 10_000;

    /** The most buckets that a chosen step makes: four months still go by the day. */
    private static final int DEFAULT_BUCKETS = 125;

    /** The counts in the times {@code [from, to)}, in milliseconds since the epoch. */
    public record Bucket(long from, long to, long documents, long hits) {}

    /** Counts by bucket. An open end of the window stops at the oldest or newest document. */
    public static Trend of(Instances instances, Selection selection, @Nullable BucketSize step, ZoneId zone) {
        Window window = selection.window();
        Window span = span(instances, window);
        BucketSize size = step != null ? step : BucketSize.fitting(span, DEFAULT_BUCKETS);
        long[] edges = span.from() < span.to() ? size.edges(span, zone) : new long[] {span.from()};
        edges[0] = Math.max(edges[0], window.from());
        edges[edges.length - 1] = Math.min(edges[edges.length - 1], window.to());
        // Asked even when there are no buckets, so that a q that cannot be read is always refused.
        List<TrendStep.Counts> parts = instances.ask(new TrendStep(selection.q(), edges));
        List<Bucket> buckets = new ArrayList<>();
        for (int i = 0; i < edges.length - 1; i++) {
            long documents = 0;
            long hits = 0;
            for (TrendStep.Counts part : parts) {
                documents += part.documents()[i];
                hits += part.hits()[i];
            }
            buckets.add(new Bucket(edges[i], edges[i + 1], documents, hits));
        }
        return new Trend(
                buckets.stream().mapToLong(Bucket::documents).sum(),
                buckets.stream().mapToLong(Bucket::hits).sum(),
                size.toString(),
                buckets);
    }

    private static Window span(Instances instances, Window window) {
        OptionalLong first =
                window.from() == Window.ALL_TIME.from() ? Extent.oldestTime(instances) : OptionalLong.of(window.from());
        OptionalLong last =
                window.to() == Window.ALL_TIME.to() ? Extent.newestTime(instances) : OptionalLong.of(window.to() - 1);
        return first.isPresent() && last.isPresent()
                ? new Window(first.getAsLong(), last.getAsLong() + 1)
                : new Window(0, 0);
    }
}
