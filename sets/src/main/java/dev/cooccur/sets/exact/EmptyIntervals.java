package dev.cooccur.sets.exact;

import static dev.cooccur.sets.exact.LargeSets.SMALL;

import dev.cooccur.sets.Intersections;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Boža's empty intervals (section 2.3). For two large sets, an empty interval is a maximal run of the smaller one's
 * values that the larger lacks. The longest over all pairs are stored, at most N of them for N values in all, and a
 * query gallops as usual but jumps over those of its pair: O(o &radic;N) searches for o values in the answer.
 */
final class EmptyIntervals implements SetIndex {
    private final int[][] sets;
    private final int[] ranks;
    private final long totalValues;
    /** The intervals of a pair are {@code bounds[starts[pair], starts[pair + 1])}. */
    private final int[] starts;
    /** Each interval's first position in the smaller set, and the position after its last. */
    private final int[] bounds;

    private interface IntervalVisitor {
        void visit(int pair, int from, int to);
    }

    EmptyIntervals(int[][] sets) {
        LargeSets large = new LargeSets(sets);
        this.sets = sets.clone();
        ranks = large.ranks;
        totalValues = large.totalValues;

        int minLength = shortestKept(large);
        int[] ends = new int[pair(0, large.sets.length) + 1];
        forEachInterval(large, minLength, (pair, from, to) -> ends[pair + 1] += 2);
        for (int pair = 1; pair < ends.length; pair++) {
            ends[pair] += ends[pair - 1];
        }
        starts = ends.clone();
        int[] kept = new int[ends[ends.length - 1]];
        forEachInterval(large, minLength, (pair, from, to) -> {
            kept[ends[pair]++] = from;
            kept[ends[pair]++] = to;
        });
        bounds = kept;
    }

    private static int shortestKept(LargeSets large) {
        int longest = large.sets.length == 0 ? 0 : large.sets[0].length;
        long[] byLength = new long[longest + 1];
        forEachInterval(large, 1, (pair, from, to) -> byLength[to - from]++);
        int length = longest;
        for (long room = large.totalValues; length > 0 && byLength[length] <= room; length--) {
            room -= byLength[length];
        }
        return length + 1;
    }

    /** Walks each set once, and remembers for every larger set where the two last met. */
    private static void forEachInterval(LargeSets large, int minLength, IntervalVisitor visitor) {
        int[] runStarts = new int[large.sets.length];
        for (int smaller = 1; smaller < large.sets.length; smaller++) {
            int[] values = large.sets[smaller];
            Arrays.fill(runStarts, 0);
            for (int position = 0, element = 0; position < values.length; position++) {
                element = Intersections.gallop(large.elements, element, large.elements.length, values[position]);
                // The set is itself among the element's holders, so this ends.
                for (int at = large.starts[element]; large.holders[at] < smaller; at++) {
                    int larger = large.holders[at];
                    if (position - runStarts[larger] >= minLength) {
                        visitor.visit(pair(larger, smaller), runStarts[larger], position);
                    }
                    runStarts[larger] = position + 1;
                }
            }
            for (int larger = 0; larger < smaller; larger++) {
                if (values.length - runStarts[larger] >= minLength) {
                    visitor.visit(pair(larger, smaller), runStarts[larger], values.length);
                }
            }
        }
    }

    private static int pair(int largerRank, int smallerRank) {
        return smallerRank * (smallerRank - 1) / 2 + largerRank;
    }

    @Override
    public int intersect(int i, int j, int @Nullable [] into) {
        if (ranks[i] == SMALL || ranks[j] == SMALL || i == j) {
            return Scans.gallop(sets[i], 0, sets[i].length, sets[j], 0, sets[j].length, into, 0);
        }
        int[] small = sets[ranks[i] > ranks[j] ? i : j];
        int[] large = sets[ranks[i] > ranks[j] ? j : i];
        int pair = pair(Math.min(ranks[i], ranks[j]), Math.max(ranks[i], ranks[j]));
        int found = 0;
        int position = 0;
        int at = 0;
        for (int next = starts[pair]; ; next += 2) {
            boolean last = next == starts[pair + 1];
            for (int end = last ? small.length : bounds[next]; position < end; position++) {
                at = Intersections.gallop(large, at, large.length, small[position]);
                if (at == large.length) {
                    return found;
                }
                if (large[at] == small[position]) {
                    found = Scans.emit(large[at], into, found);
                }
            }
            if (last) {
                return found;
            }
            position = bounds[next + 1];
        }
    }

    @Override
    public long sizeInBytes() {
        return totalValues * Integer.BYTES + Scans.bytes(ranks) + Scans.bytes(starts) + Scans.bytes(bounds);
    }
}
