package dev.cooccur.mining.top;

import dev.cooccur.index.segment.ListedCells;
import dev.cooccur.index.segment.RowTails;
import dev.cooccur.index.segment.SealedSegment;

/** Goes through the {@linkplain RowTails#strongest strongest cells} of one row, no further than a search needs. */
final class StrongCells {
    private final SealedSegment segment;
    private final ListedCells cells;
    private final int row;
    private final int[] terms;
    private final int[] counts;
    private int next;
    private double bound;

    interface Visitor {
        /** Takes the cells {@code [from, to)}. */
        void visit(int[] terms, int[] counts, int from, int to);
    }

    StrongCells(SealedSegment segment, int row) {
        this.segment = segment;
        this.cells = segment.largeLists().tails().strongest();
        this.row = row;
        this.terms = cells.terms(row);
        this.counts = cells.counts(row);
        this.bound = boundFrom(0);
    }

    /** The greatest strength of a cell that is neither visited nor among the row's largest. */
    double bound() {
        return bound;
    }

    /** What {@link #bound} falls to once every listed cell is visited. */
    double leastBound() {
        return (double) cells.bound(row) / RowTails.STRENGTH_SCALE;
    }

    /** Visits cells until the bound is at most the target, or none is left. Returns whether it visited any. */
    boolean visitAbove(double target, Visitor visitor) {
        int first = next;
        for (int end = bound > target ? terms.length : next; next < end; ) {
            int middle = (next + end) >>> 1;
            if (boundFrom(middle) > target) {
                next = middle + 1;
            } else {
                end = middle;
            }
        }
        if (next > first) {
            bound = boundFrom(next);
            visitor.visit(terms, counts, first, next);
        }
        return next > first;
    }

    private double boundFrom(int cell) {
        return cell == terms.length
                ? leastBound()
                : (double) RowTails.scaledStrength(counts[cell], segment.frequency(terms[cell]))
                        / RowTails.STRENGTH_SCALE;
    }
}
