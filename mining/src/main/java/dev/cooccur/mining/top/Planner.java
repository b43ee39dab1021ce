package dev.cooccur.mining.top;

import dev.cooccur.index.query.Query;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;

/** Decides, slice by slice and round by round, which way of counting to take next. */
final class Planner {
    /** A row may leave the rarer terms to be counted after all, so it must promise to be this much cheaper than that. */
    private static final double ROW_MARGIN = 3;

    /** It does so far more often under a score, which a rare term can win. */
    private static final double ROW_MARGIN_FOR_SCORES = 10;

    /** Terms go together more than chance would have it, which lifts the k-th count above its expected value. */
    private static final double CORRELATION = 1.5;

    private static final int MIN_SCAN_STEP = 128;

    private final Plan plan;
    private final Query query;
    private final int k;
    private final Work work;

    /** Plans a search for the {@code k} highest counts, or with {@link Integer#MAX_VALUE} one for all counts. */
    Planner(Plan plan, Query query, int k, Work work) {
        this.plan = plan;
        this.query = query;
        this.k = k;
        this.work = work;
    }

    /** Takes the first step for a slice that has hits. */
    void begin(SliceCounter counter) {
        Plan taken;
        if (counter.slice().segment() instanceof SealedSegment segment) {
            taken = begin(counter, segment);
        } else if (plan == Plan.FILTER) {
            // An open segment has no frequency order, and so no early exit.
            counter.scan(counter.slice().segment().terms(), true);
            taken = Plan.FILTER;
        } else {
            counter.countForward();
            taken = Plan.FORWARD;
        }
        work.took(taken, counter.hits());
    }

    /** Takes one more step towards a tail bound of at most {@code target}. */
    void deepen(SliceCounter counter, int target) {
        if (counter.tailBound() > target) {
            SealedSegment segment = (SealedSegment) counter.slice().segment();
            int goal = segment.termsAbove(target);
            if (plan == Plan.FILTER || scanCost(counter, segment, goal) < Costs.forward(segment, counter.hits())) {
                scanTowards(counter, goal);
            } else {
                counter.countForward();
            }
        }
    }

    private Plan begin(SliceCounter counter, SealedSegment segment) {
        int goal = expectedDepth(counter, segment);
        double forward = plan == Plan.FILTER ? Double.MAX_VALUE : Costs.forward(segment, counter.hits());
        double scan = plan == Plan.FORWARD ? Double.MAX_VALUE : scanCost(counter, segment, goal);
        boolean mayRead = plan == Plan.MATRIX || (plan == Plan.AUTO && rowWins(segment, 0, forward, scan));
        int row = mayRead ? row(query, segment) : Segment.ABSENT;
        if (row != Segment.ABSENT
                && (plan == Plan.MATRIX || rowWins(segment, segment.frequency(row) - counter.hits(), forward, scan))) {
            counter.readMatrix(segment, row);
            return Plan.MATRIX;
        }
        if (scan < forward) {
            scanTowards(counter, goal);
            return Plan.FILTER;
        }
        counter.countForward();
        return Plan.FORWARD;
    }

    /** Whether to read a row and take out the {@code others} of its documents, which are no hits. */
    private boolean rowWins(SealedSegment segment, int others, double forward, double scan) {
        double margin = k == Integer.MAX_VALUE ? ROW_MARGIN_FOR_SCORES : ROW_MARGIN;
        double correction = Costs.forward(segment, others);
        return margin * Costs.row(segment) + correction < forward && Costs.row(segment) + correction < scan;
    }

    /** Doubles the depth, so that the threshold can rise before the next step and make it shorter. */
    private void scanTowards(SliceCounter counter, int goal) {
        long step = Math.max(counter.depth(), Math.max(MIN_SCAN_STEP, 2L * k));
        counter.scan((int) Math.min(goal, counter.depth() + step), plan == Plan.FILTER);
    }

    /** How far a scan will have to go, if the k-th count is what the paper's section 5.2 expects. */
    private int expectedDepth(SliceCounter counter, SealedSegment segment) {
        if (k >= segment.terms()) {
            return segment.terms();
        }
        double kthCount = CORRELATION * segment.frequency(k) * counter.hits() / segment.documents();
        return Math.max(k, segment.termsAbove((int) kthCount));
    }

    private static double scanCost(SliceCounter counter, SealedSegment segment, int goal) {
        return Costs.scan(counter.slice(), segment, counter.hits(), counter.depth(), goal);
    }

    /** The least frequent large term that every hit of a query holds, or {@link Segment#ABSENT}. */
    private static int row(Query query, SealedSegment segment) {
        int row = Segment.ABSENT;
        if (query instanceof Query.Term term) {
            int number = segment.find(term.term());
            row = number < segment.largeLists().size() ? number : Segment.ABSENT;
        } else if (query instanceof Query.And and) {
            for (Query clause : and.clauses()) {
                row = Math.max(row, row(clause, segment));
            }
        }
        return row;
    }
}
