package dev.cooccur.mining.top;

import dev.cooccur.index.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What the bounds of some counters may add up to. It is shared out by their hits, and a counter that ends below its share
 * leaves the difference to the others.
 *
 * @param ofCounts whether the bounds are those on counts, or those on strength
 */
record Allowance(double total, boolean ofCounts) {
    private interface Use {
        /** Returns how much of its share the counter takes. */
        double of(SliceCounter counter, double share);
    }

    /** The hits that would have to be counted, since their rows' cells alone cannot bring them within their shares. */
    long hitsOverShare(List<SliceCounter> counters) {
        long[] hits = {0};
        shareOut(counters, (counter, share) -> {
            boolean over = leastBound(counter) > share;
            hits[0] += over ? counter.hits() : 0;
            return over ? 0 : bound(counter);
        });
        return hits[0];
    }

    /** Takes each counter one step towards its share. */
    void approach(List<SliceCounter> counters, Planner planner, Deadline deadline) {
        shareOut(counters, (counter, share) -> {
            deadline.check();
            if (leastBound(counter) > share) {
                planner.deepen(counter, (int) share);
            } else if (!ofCounts) {
                counter.readStrongCells(share);
            }
            return bound(counter);
        });
    }

    private void shareOut(List<SliceCounter> counters, Use use) {
        List<SliceCounter> lowestFirst = new ArrayList<>(counters);
        lowestFirst.sort(Comparator.comparingDouble(counter -> leastBound(counter) / counter.hits()));
        long hitsLeft = counters.stream().mapToLong(SliceCounter::hits).sum();
        double left = total;
        for (SliceCounter counter : lowestFirst) {
            double share = left * counter.hits() / (double) hitsLeft;
            share = ofCounts ? Math.floor(share) : share;
            left -= Math.min(share, use.of(counter, share));
            hitsLeft -= counter.hits();
        }
    }

    private double bound(SliceCounter counter) {
        return ofCounts ? counter.tailBound() : counter.strengthBound();
    }

    private double leastBound(SliceCounter counter) {
        return ofCounts ? counter.tailBound() : counter.leastStrengthBound();
    }
}
