package dev.cooccur.index.shard;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the segments to rebuild. It only ever picks neighbours, so each segment covers one range of sequence numbers.
 *
 * <p>A merge must multiply the size of its largest segment by a constant, and a purge must remove a constant share of
 * one. A document is therefore rewritten a logarithmic number of times, and an idle shard comes to rest.
 */
final class MergePolicy {
    /** While documents pour in, merge seldom: the cores are better spent on them. */
    private static final double BUSY_GROWTH = 4;

    /** In a lull, merge down to the few segments that queries like best. */
    private static final double QUIET_GROWTH = 1.5;

    /** Deletions are purged once they are a fifth of a segment, as Lucene does by default. */
    private static final int DOCUMENTS_PER_DELETION = 5;

    /** Expired documents stay on disk for up to a quarter of the retention, so expiry rewrites each about 4 times. */
    private static final int RETENTIONS_PER_GRACE = 4;

    private final IndexSettings settings;

    /** The segments at the indexes {@code [from, to)}. */
    record Run(int from, int to) {}

    MergePolicy(IndexSettings settings) {
        this.settings = settings;
    }

    /** What to rebuild next among sealed segments followed by full open ones, or null if nothing is worth it. */
    @Nullable
    Run next(List<LiveSegment> segments, boolean quiet, long now) {
        for (int i = 0; i < segments.size(); i++) {
            if (segments.get(i).handle() instanceof SegmentHandle.Open) {
                return longestFrom(segments, i);
            }
        }
        for (int i = 0; i < segments.size(); i++) {
            if (isWorthPurging(segments.get(i), now)) {
                return new Run(i, i + 1);
            }
        }
        for (int from = 0; from < segments.size(); from++) {
            for (int to = longestFrom(segments, from).to(); to > from + 1; to--) {
                if (growth(segments.subList(from, to)) >= (quiet ? QUIET_GROWTH : BUSY_GROWTH)) {
                    return new Run(from, to);
                }
            }
        }
        return null;
    }

    /** The longest run from an index on that fits in one segment. It has at least one member. */
    Run longestFrom(List<LiveSegment> segments, int from) {
        long firstSequence = segments.get(from).info().firstSequence();
        long documents = 0;
        long postings = 0;
        int to = from;
        while (to < segments.size()) {
            SegmentInfo info = segments.get(to).info();
            documents += segments.get(to).liveDocuments();
            postings += (long) info.postings() * segments.get(to).liveDocuments() / info.documents();
            if (documents > IdTable.MAX_DOCUMENTS
                    || postings > settings.segmentPostings()
                    || info.endSequence() - firstSequence > IdTable.MAX_SEQUENCE_SPAN) {
                break;
            }
            to++;
        }
        return new Run(from, Math.max(to, from + 1));
    }

    /** Whether a rebuild of this segment alone would change nothing. */
    boolean isSettled(LiveSegment segment, long now) {
        return segment.handle() instanceof SealedHandle
                && segment.deleted().isEmpty()
                && segment.info().oldestTime() >= settings.horizon(now);
    }

    private boolean isWorthPurging(LiveSegment segment, long now) {
        SegmentInfo info = segment.info();
        if ((long) segment.deleted().size() * DOCUMENTS_PER_DELETION >= info.documents()) {
            return true;
        }
        Duration retention = settings.retention();
        if (retention == null) {
            return false;
        }
        long grace = retention.toMillis() / RETENTIONS_PER_GRACE;
        return info.newestTime() < settings.horizon(now) || info.oldestTime() < settings.horizon(now) - grace;
    }

    private static double growth(List<LiveSegment> run) {
        long total = 0;
        long largest = 0;
        for (LiveSegment segment : run) {
            long size = (long) segment.info().postings() + segment.info().documents();
            total += size;
            largest = Math.max(largest, size);
        }
        return (double) total / largest;
    }
}
