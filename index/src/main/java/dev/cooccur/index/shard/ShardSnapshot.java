package dev.cooccur.index.shard;

import dev.cooccur.index.Document;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.Segment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** One shard at one moment. It never changes, and reading it never holds the writer up. */
public final class ShardSnapshot {
    private final int number;
    private final List<LiveSegment> segments;
    private final IndexSettings settings;
    private final boolean rebuilding;

    ShardSnapshot(int number, List<LiveSegment> segments, IndexSettings settings, boolean rebuilding) {
        this.number = number;
        this.segments = segments;
        this.settings = settings;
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
            int found = segment.handle()
                    .ids()
                    .find(
                            fingerprint,
                            segment.info().documents(),
                            candidate -> !segment.deleted().contains(candidate)
                                    && segment.document(candidate).id().equals(id));
            if (found != IdTable.NOT_FOUND) {
                Document document = segment.document(found);
                return document.time() < settings.horizon(now) ? null : document;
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
            DocList documents = current(segment, now).list();
            for (int i = 0; i < documents.size(); i++) {
                long sequence = segment.sequence(documents.get(i));
                if (wanted.test(sequence)) {
                    visitor.accept(segment.document(documents.get(i)), sequence);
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
        for (LiveSegment segment : segments) {
            boolean partlyExpired = segment.info().oldestTime() < settings.horizon(now);
            documents += partlyExpired ? current(segment, now).size() : segment.liveDocuments();
            deleted += segment.deleted().size();
            postings += segment.info().postings();
            if (segment.handle() instanceof SealedHandle) {
                sealed++;
            } else {
                open += segment.info().documents();
            }
        }
        return new ShardStats(documents, sealed, open, deleted, postings, rebuilding);
    }

    private DocSet current(LiveSegment live, long now) {
        int size = live.info().documents();
        long horizon = settings.horizon(now);
        DocSet documents = DocSet.range(0, live.info().newestTime() < horizon ? 0 : size, size)
                .minus(live.deleted());
        if (documents.isEmpty() || live.info().oldestTime() >= horizon) {
            return documents;
        }
        Segment segment = live.load();
        return documents.filter(document -> segment.time(document) >= horizon);
    }
}
