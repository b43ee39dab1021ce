package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentFormat;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One shard at one moment. It never changes, and reading it never holds the writer up. */
public final class ShardSnapshot {
    private final int number;
    private final List<LiveSegment> segments;
    private final IndexContext context;
    private final boolean rebuilding;

    ShardSnapshot(int number, List<LiveSegment> segments, IndexContext context, boolean rebuilding) {
        this.number = number;
        this.segments = segments;
        this.context = context;
        this.rebuilding = rebuilding;
    }

    public int number() {
        return number;
    }

    /** Its segments, in order of arrival. */
    public List<LiveSegment> segments() {
        return segments;
    }

    /** The document with this id, unless there is none or it has expired. */
    public @Nullable Document find(String id, long now) {
        int fingerprint = IdTable.fingerprint(id);
        for (LiveSegment segment : segments) {
            int found = segment.ids()
                    .find(
                            fingerprint,
                            segment.info().documents(),
                            candidate -> !segment.deleted().contains(candidate)
                                    && segment.document(candidate).id().equals(id));
            if (found != IdTable.NOT_FOUND) {
                Document document = segment.document(found);
                return document.time() < context.settings().horizon(now) ? null : document;
            }
        }
        return null;
    }

    /** Visits every document that is neither deleted nor expired. */
    public void forEachDocument(long now, Consumer<Document> visitor) {
        forEachDocument(now, sequence -> true, (document, sequence) -> visitor.accept(document));
    }

    /** The same for the wanted sequence numbers. A document keeps its number from one snapshot to the next. */
    public void forEachDocument(long now, LongPredicate wanted, ObjLongConsumer<Document> visitor) {
        for (LiveSegment segment : segments) {
            // In order of arrival, each stored block is decompressed once.
            DocList documents = current(segment, now).list();
            long first = segment.info().firstSequence();
            long[] byArrival = IntStream.range(0, documents.size())
                    .map(documents::get)
                    .mapToLong(document -> ((segment.sequence(document) - first) << Integer.SIZE) | document)
                    .sorted()
                    .toArray();
            for (long entry : byArrival) {
                long sequence = first + (entry >>> Integer.SIZE);
                if (wanted.test(sequence)) {
                    visitor.accept(segment.document((int) entry), sequence);
                }
            }
        }
    }

    public ShardStats stats(long now) {
        long documents = 0;
        int sealed = 0;
        long open = 0;
        long deleted = 0;
        long postings = 0;
        long stale = 0;
        long unconverted = 0;
        for (LiveSegment segment : segments) {
            SegmentInfo info = segment.info();
            boolean partlyExpired = info.oldestTime() < context.settings().horizon(now);
            documents += partlyExpired ? current(segment, now).size() : segment.liveDocuments();
            deleted += segment.deleted().size();
            postings += info.postings();
            sealed += info.isOpen() ? 0 : 1;
            open += info.isOpen() ? info.documents() : 0;
            stale += info.analysis() == context.analysis().generation() ? 0 : segment.liveDocuments();
            unconverted += info.format() == SegmentFormat.VERSION ? 0 : segment.liveDocuments();
        }
        return new ShardStats(documents, sealed, open, deleted, postings, rebuilding, stale, unconverted);
    }

    private DocSet current(LiveSegment live, long now) {
        int size = live.info().documents();
        long horizon = context.settings().horizon(now);
        if (live.info().newestTime() < horizon || live.info().oldestTime() >= horizon) {
            return DocSet.range(0, live.info().newestTime() < horizon ? 0 : size, size)
                    .minus(live.deleted());
        }
        Segment segment = live.load();
        DocSet unexpired = segment instanceof SealedSegment sealed
                ? DocSet.range(sealed.documentsBefore(horizon), size, size)
                : DocSet.range(0, size, size).filter(document -> segment.time(document) >= horizon);
        return unexpired.minus(live.deleted());
    }
}
