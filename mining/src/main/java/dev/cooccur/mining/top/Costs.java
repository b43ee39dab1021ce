package dev.cooccur.mining.top;

import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.SegmentFilters;

/** Estimates, in nanoseconds, of each way to count one slice. Only their ratios matter. */
final class Costs {
    private static final double FORWARD_DOCUMENT = 20;

    /** A posting that is counted under its shared number, as about one for each term of the segment is. */
    private static final double FORWARD_SHARED = 3;

    private static final double FORWARD_POSTING = 1.2;
    private static final double MATRIX_CELL = 5;
    private static final double SCAN_TERM = 40;

    /** The two binary searches that cut a posting list to a window. */
    private static final double SCAN_CUT = 100;

    /** Decoding a posting and probing the hits for it. */
    private static final double SCAN_POSTING = 1.6;

    private static final double SCAN_WORD = 0.35;

    /** Hashing a hit into a filter. A scan needs a filter of the hits for each size of filter that it meets. */
    private static final double FILTER_HIT = 6;

    /** The bounds that turn out too high to spare their term its count. */
    private static final double FAILED_BOUNDS = 0.1;

    private Costs() {}

    static double forward(SealedSegment segment, int documents) {
        return correction(segment, documents)
                + FORWARD_SHARED * Math.min(postings(segment, documents), segment.terms());
    }

    /** Taking some documents out of a row, which is done by the segment's own numbers. */
    static double correction(SealedSegment segment, int documents) {
        return FORWARD_DOCUMENT * documents + FORWARD_POSTING * postings(segment, documents);
    }

    static double row(SealedSegment segment) {
        return MATRIX_CELL * segment.largeLists().size();
    }

    /** Counting the terms {@code [from, to)} one by one, where a term needs {@code needed} hits to matter. */
    static double scan(Slice slice, SealedSegment segment, int hits, int from, int to, int needed) {
        double lookUps = (to - from) * (slice.span() < segment.documents() ? SCAN_TERM + SCAN_CUT : SCAN_TERM);
        if (hits == slice.span()) {
            return lookUps;
        }
        int firstSparse = Math.max(from, Math.min(to, segment.filters().exact()));
        double words = (double) (firstSparse - from) * slice.span() / Long.SIZE;
        return lookUps
                + SCAN_WORD * words
                + decoding(slice, segment, firstSparse, to)
                - Math.max(0, savedByBounds(slice, segment, hits, from, to, needed));
    }

    /**
     * What such a scan saves if it bounds terms by their layered filters in place of decoding their lists (Takuma and
     * Yanagisawa, section 5.2). It is not positive if chance matches alone would lift the bounds to what is needed.
     */
    static double savedByBounds(Slice slice, SealedSegment segment, int hits, int from, int to, int needed) {
        SegmentFilters filters = segment.filters();
        int first = Math.max(from, filters.exact());
        int end = Math.min(to, filters.size());
        if (first >= end || hits == slice.size()) {
            return 0;
        }
        // Each hit stands for `ratio` documents in its filter, beside the hits that hold the term by chance.
        double chanceBound =
                (double) hits * segment.frequency(first) * (filters.ratio(first) + 1) / segment.documents();
        if (chanceBound >= needed) {
            return 0;
        }
        int sizes = 1 + Integer.numberOfTrailingZeros(filters.ratio(end - 1) / filters.ratio(first));
        return (1 - FAILED_BOUNDS) * decoding(slice, segment, first, end)
                - SCAN_WORD * (filters.wordsBefore(end) - filters.wordsBefore(first))
                - FILTER_HIT * sizes * hits;
    }

    private static double decoding(Slice slice, SealedSegment segment, int from, int to) {
        double share = (double) slice.span() / segment.documents();
        return SCAN_POSTING * share * (segment.postingsBefore(to) - segment.postingsBefore(from));
    }

    private static double postings(SealedSegment segment, int documents) {
        return (double) documents * segment.forwardPostings() / segment.documents();
    }
}
