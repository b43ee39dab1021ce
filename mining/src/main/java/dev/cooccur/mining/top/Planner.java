package dev.cooccur.mining.top;

import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.SealedSegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Decides, slice by slice and round by round, which way of counting to take next. */
final class Planner {
    /** A row may leave the rarer terms to be counted after all, so it must promise to be this much cheaper than that. */
    private static final double ROW_MARGIN = 3;

    /** Terms go together more than chance would have it, which lifts the k-th count above its expected value. */
    private static final double CORRELATION = 1.5;

    private static final int MIN_SCAN_STEP = 128;

    private final Plan plan;
    private final Query query;
    private final int k;
    private final boolean scored;
    private final Work work = new Work();

    /**
     * Plans a search for the {@code k} highest counts, or with {@link Integer#MAX_VALUE} one for all counts.
     *
     * @param scored whether a term's frequency can rule it out
     */
    Planner(Plan plan, Query query, int k, boolean scored) {
        this.plan = plan;
        this.query = query;
        this.k = k;
        this.scored = scored;
    }

    /** What the plans have done so far. */
    Work work() {
        return work;
    }

    /**
     * Takes the first step for the hits of a slice. Those of an OR are divided among the rows of its terms, so there may
     * be several counters, whose hits are disjoint.
     */
    List<SliceCounter> begin(Slice slice, DocSet hits, Function<DocSet, SliceCounter> counterOf) {
        List<SliceCounter> counters = new ArrayList<>(1);
        DocSet rest = hits;
        if (slice.segment() instanceof SealedSegment segment && mayReadRow(segment, hits.size())) {
            MatrixRows rows = MatrixRows.of(query, segment);
            for (int row : rows.terms()) {
                if (mayReadRow(segment, Math.min(rest.size(), segment.frequency(row)))) {
                    DocSet held = rows.inEveryHit() ? rest : slice.intersect(row, rest);
                    // One scan would serve all that is left, so these hits bear only their share of it.
                    double scan = firstScanCost(slice, segment, rest.size()) * held.size() / rest.size();
                    if (rowWins(segment, row, held.size(), scan)) {
                        SliceCounter counter = counterOf.apply(held);
                        counter.readMatrix(segment, row);
                        if (scored
                                && slice.isWhole()
                                && hits.size() == held.size()
                                && hits.size() == segment.frequency(row)) {
                            counter.useStrongCells(segment, row);
                        }
                        work.took(Plan.MATRIX, held.size());
                        counters.add(counter);
                        if (held.size() == rest.size()) {
                            return counters;
                        }
                        rest = rest.minus(held);
                    }
                }
            }
        }
        if (!rest.isEmpty()) {
            SliceCounter counter = counterOf.apply(rest);
            work.took(beginWithoutRow(counter), rest.size());
            counters.add(counter);
        }
        return counters;
    }

    /** Takes one more step towards a tail bound of at most {@code target}. */
    void deepen(SliceCounter counter, int target) {
        if (counter.tailBound() > target) {
            SealedSegment segment = (SealedSegment) counter.slice().segment();
            int goal = segment.termsAbove(target);
            double scan = Costs.scan(counter.slice(), segment, counter.hits(), counter.depth(), goal, target);
            if (plan == Plan.FILTER || scan < Costs.forward(segment, counter.hits())) {
                scanTowards(counter, segment, goal, target);
            } else {
                counter.countForward();
            }
        }
    }

    private Plan beginWithoutRow(SliceCounter counter) {
        Slice slice = counter.slice();
        if (slice.segment() instanceof SealedSegment segment) {
            if (plan == Plan.FILTER
                    || (plan != Plan.FORWARD
                            && firstScanCost(slice, segment, counter.hits())
                                    < Costs.forward(segment, counter.hits()))) {
                int needed = expectedCount(segment, counter.hits());
                scanTowards(counter, segment, depthFor(segment, needed), needed);
                return Plan.FILTER;
            }
        } else if (plan == Plan.FILTER) {
            // An open segment has no frequency order, and so no early exit.
            counter.scan(slice.segment().terms(), true);
            return Plan.FILTER;
        }
        counter.countForward();
        return Plan.FORWARD;
    }

    /** Whether any row could be worth reading for so many hits, which is known before a term is looked up. */
    private boolean mayReadRow(SealedSegment segment, int hits) {
        return plan == Plan.MATRIX
                ? hits > 0
                : plan == Plan.AUTO && ROW_MARGIN * Costs.row(segment) < Costs.forward(segment, hits);
    }

    /** Whether to read a row for some of its documents, and take the others out. */
    private boolean rowWins(SealedSegment segment, int row, int hits, double scan) {
        double correction = Costs.correction(segment, segment.frequency(row) - hits);
        return plan == Plan.MATRIX
                ? hits > 0
                : ROW_MARGIN * Costs.row(segment) + correction < Costs.forward(segment, hits)
                        && Costs.row(segment) + correction < scan;
    }

    /** Doubles the depth, so that the threshold can rise before the next step and make it shorter. */
    private void scanTowards(SliceCounter counter, SealedSegment segment, int goal, int needed) {
        long step = Math.max(counter.depth(), Math.max(MIN_SCAN_STEP, 2L * k));
        boolean boundsPay =
                Costs.savedByBounds(counter.slice(), segment, counter.hits(), counter.depth(), goal, needed) > 0;
        counter.scan((int) Math.min(goal, counter.depth() + step), plan == Plan.FILTER || boundsPay);
    }

    /** The k-th count among some hits that the paper's section 5.2 expects, or 0 if every term is wanted. */
    private int expectedCount(SealedSegment segment, int hits) {
        return k >= segment.terms() ? 0 : (int) (CORRELATION * segment.frequency(k) * hits / segment.documents());
    }

    /** How far a scan has to go if a term needs this count. */
    private int depthFor(SealedSegment segment, int needed) {
        return needed == 0 ? segment.terms() : Math.max(k, segment.termsAbove(needed));
    }

    private double firstScanCost(Slice slice, SealedSegment segment, int hits) {
        int needed = expectedCount(segment, hits);
        return Costs.scan(slice, segment, hits, 0, depthFor(segment, needed), needed);
    }
}
