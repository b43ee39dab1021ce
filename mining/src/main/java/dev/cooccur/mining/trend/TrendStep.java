package dev.cooccur.mining.trend;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.mining.Step;
import dev.cooccur.sets.Intersections;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts an instance's documents and hits between each two neighbouring edges, which ascend. */
public record TrendStep(@Nullable String q, long[] edges) implements Step<TrendStep.Counts> {
    /** One count for each bucket. */
    public record Counts(long[] documents, long[] hits) {}

    @Override
    public Counts run(IndexView view, Deadline deadline) {
        Query query = view.parse(q);
        Counts counts = new Counts(new long[edges.length - 1], new long[edges.length - 1]);
        for (Slice slice : view.slices(new Window(edges[0], edges[edges.length - 1]))) {
            deadline.check();
            tally(slice.segment(), slice.documents().list(), counts.documents());
            tally(slice.segment(), slice.match(query, deadline).list(), counts.hits());
        }
        return counts;
    }

    @Override
    public Class<Counts> answerType() {
        return Counts.class;
    }

    /** In a sealed segment, which is in time order, each bucket is one run of the list. */
    private void tally(Segment segment, DocList documents, long[] counts) {
        int at = documents.from();
        while (at < documents.to()) {
            int found = Arrays.binarySearch(edges, segment.time(documents.values()[at]));
            int bucket = found >= 0 ? found : -found - 2;
            int next = segment instanceof SealedSegment sealed
                    ? Intersections.gallop(
                            documents.values(), at, documents.to(), sealed.documentsBefore(edges[bucket + 1]))
                    : at + 1;
            counts[bucket] += next - at;
            at = next;
        }
    }
}
