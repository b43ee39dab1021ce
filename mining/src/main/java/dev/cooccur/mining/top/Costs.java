package dev.cooccur.mining.top;

import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.SealedSegment;

/** Estimates, in nanoseconds, of each way to count one slice. Only their ratios matter. */
final class Costs {
    private static final double FORWARD_DOCUMENT = 20;

    /** A posting that is counted under its shared number, as about one for each term of the segment is. */
    private static final double FORWARD_SHARED = 3;

    private static final double FORWARD_POSTING = 0.6;
    private static final double MATRIX_CELL = 5;
    private static final double SCAN_TERM = 40;

    /** The two binary searches that cut a posting list to a window, which miss the cache at most steps. */
    private static final double SCAN_CUT = 200;

    private static final double SCAN_POSTING = 0.8;
    private static final double SCAN_WORD = 0.3;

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

    /** Counting the terms {@code [from, to)} one by one. */
    static double scan(Slice slice, SealedSegment segment, int hits, int from, int to) {
        double share = (double) slice.span() / segment.documents();
        double lookUps = (to - from) * (share < 1 ? SCAN_TERM + SCAN_CUT : SCAN_TERM);
        if (hits == slice.span()) {
            return lookUps;
        }
        int firstSparse = Math.max(from, Math.min(to, segment.filters().exact()));
        double words = (double) (firstSparse - from) * slice.span() / Long.SIZE;
        double postings = share * (segment.postingsBefore(to) - segment.postingsBefore(firstSparse));
        return lookUps + SCAN_WORD * words + SCAN_POSTING * postings;
    }

    private static double postings(SealedSegment segment, int documents) {
        return (double) documents * segment.postingsBefore(segment.terms()) / segment.documents();
    }
}
