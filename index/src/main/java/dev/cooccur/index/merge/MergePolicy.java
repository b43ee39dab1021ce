package dev.cooccur.index.merge;

import dev.cooccur.index.format.IdTable;
import dev.cooccur.index.format.SegmentFormat;
import dev.cooccur.index.format.SegmentInfo;
import dev.cooccur.index.segment.SegmentSize;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the segments to rebuild. It only ever picks neighbours, so each segment covers one range of sequence numbers.
 *
 * <p>A merge must multiply the size of its largest segment by a constant, and a purge must remove a constant share of
 * one. A document is therefore rewritten a logarithmic number of times, and an idle shard comes to rest.
 *
 * @param maxPostings with {@code maxBuildBytes}, the limits of one segment
 * @param retention null for forever
 */
public record MergePolicy(
        int maxPostings, long maxBuildBytes, @Nullable Duration retention) {
    /** While documents pour in, merge seldom: the cores are better spent on them. */
    private static final double BUSY_GROWTH = 4;

    /** In a lull, merge down to the few segments that queries like best. */
    private static final double QUIET_GROWTH = 1.25;

    /** Deletions are purged once they are a fifth of a segment, as Lucene does by default. */
    private static final int DOCUMENTS_PER_DELETION = 5;

    /** Expired documents stay on disk for up to a quarter of the retention, so expiry rewrites each about 4 times. */
    private static final int RETENTIONS_PER_GRACE = 4;

    /** What to rebuild next among sealed segments, or none if nothing is worth it. */
    public <S extends MergeSource> List<S> next(List<S> sealed, RebuildGoal goal, boolean quiet) {
        // The newest first, since queries want it most.
        for (int i = sealed.size() - 1; i >= 0; i--) {
            if (isOutdated(sealed.get(i).info(), goal)) {
                return sealed.subList(i, i + 1);
            }
        }
        for (S segment : sealed) {
            if (isWorthPurging(segment, goal.horizon())) {
                return List.of(segment);
            }
        }
        for (int from = 0; from < sealed.size(); from++) {
            List<S> longest = longestRun(sealed.subList(from, sealed.size()));
            for (int length = longest.size(); length > 1; length--) {
                if (growth(longest.subList(0, length)) >= (quiet ? QUIET_GROWTH : BUSY_GROWTH)) {
                    return longest.subList(0, length);
                }
            }
        }
        return List.of();
    }

    /** The most of the first segments that fit in one, and were analysed alike. It is at least the very first. */
    public <S extends MergeSource> List<S> longestRun(List<S> segments) {
        SegmentInfo first = segments.get(0).info();
        SegmentSize size = liveSize(segments.get(0));
        int length = 1;
        for (; length < segments.size(); length++) {
            SegmentInfo next = segments.get(length).info();
            size = size.plus(liveSize(segments.get(length)));
            if (!fits(size)
                    || next.analysis() != first.analysis()
                    || next.endSequence() - first.firstSequence() > IdTable.MAX_SEQUENCE_SPAN) {
                break;
            }
        }
        return segments.subList(0, length);
    }

    /** Whether a rebuild of this sealed segment alone would change nothing. */
    public static boolean isSettled(MergeSource segment, RebuildGoal goal) {
        return segment.deleted().isEmpty()
                && segment.info().oldestTime() >= goal.horizon()
                && !isOutdated(segment.info(), goal);
    }

    boolean fits(SegmentSize size) {
        return size.documents() <= IdTable.MAX_DOCUMENTS
                && size.postings() <= maxPostings
                && size.buildBytes() <= maxBuildBytes;
    }

    /** About what is left of a segment without its deleted documents. */
    static SegmentSize liveSize(MergeSource segment) {
        SegmentInfo info = segment.info();
        int postings = (int) ((long) info.postings() * segment.liveDocuments() / info.documents());
        return new SegmentSize(segment.liveDocuments(), info.terms(), info.termBytes(), postings);
    }

    private static boolean isOutdated(SegmentInfo info, RebuildGoal goal) {
        return info.format() < SegmentFormat.VERSION
                || info.analysis() != goal.analysis().generation();
    }

    private boolean isWorthPurging(MergeSource segment, long horizon) {
        SegmentInfo info = segment.info();
        if ((long) segment.deleted().size() * DOCUMENTS_PER_DELETION >= info.documents()) {
            return true;
        }
        return retention != null
                && (info.newestTime() < horizon
                        || info.oldestTime() < horizon - retention.toMillis() / RETENTIONS_PER_GRACE);
    }

    private static double growth(List<? extends MergeSource> run) {
        long total = 0;
        long largest = 0;
        for (MergeSource segment : run) {
            long size = (long) segment.info().postings() + segment.info().documents();
            total += size;
            largest = Math.max(largest, size);
        }
        return (double) total / largest;
    }
}
