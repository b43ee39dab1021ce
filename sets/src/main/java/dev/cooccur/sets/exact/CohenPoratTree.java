package dev.cooccur.sets.exact;

import static dev.cooccur.sets.exact.LargeSets.SMALL;

import dev.cooccur.sets.Intersections;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cohen and Porat's tree, as Boža describes it (section 2.2). A node handles a range of elements, and its cost x is the
 * total size of its sets within that range. It has one bit for each pair of its &radic;x largest sets, telling whether
 * they meet there, and hands those sets to two children of at most half the cost, keeping the element between them. A
 * query descends while both sets are large and meet, and gallops once one is small: O((&radic;(No) + o) log n) for N
 * values in all and o in the answer.
 */
final class CohenPoratTree implements SetIndex {
    /** Below this cost a node's sets hold a handful of values each, and a gallop is cheaper than a step down. */
    private static final int MIN_COST = 256;

    private final int[][] sets;
    private final int[] ranks;
    private final @Nullable Node root;
    private long bytes;

    /**
     * @param slots for each large set of the parent, its number among this node's large sets, or {@code SMALL}
     * @param meets bit {@code i * splits.length + j} is set if large sets {@code i <= j} meet in this range
     * @param splits for each large set, the position in it of the first value that is at least {@code kept}
     */
    private record Node(
            int[] slots,
            BitSet meets,
            int kept,
            int[] splits,
            @Nullable Node left,
            @Nullable Node right) {}

    CohenPoratTree(int[][] sets) {
        LargeSets large = new LargeSets(sets);
        this.sets = sets.clone();
        ranks = large.ranks;
        bytes = large.totalValues * Integer.BYTES + Scans.bytes(ranks);
        int[] all = IntStream.range(0, large.sets.length).toArray();
        root = build(large, all, 0, large.elements.length, large.totalValues);
    }

    /** Builds the node for elements {@code [from, to)}. Only the root has a cost beyond that of the sets handed down. */
    private @Nullable Node build(LargeSets large, int[] handled, int from, int to, long rootCost) {
        int[] sizesByRank = new int[large.sets.length];
        for (int at = large.starts[from]; at < large.starts[to]; at++) {
            sizesByRank[large.holders[at]]++;
        }
        int[] sizes = Arrays.stream(handled).map(rank -> sizesByRank[rank]).toArray();
        long cost = Math.max(rootCost, Arrays.stream(sizes).asLongStream().sum());
        if (cost < MIN_COST) {
            return null;
        }
        int[] chosen = LargeSets.largest(handled.length, i -> sizes[i], cost);
        Arrays.sort(chosen);
        int[] group = Arrays.stream(chosen).map(i -> handled[i]).toArray();
        long half = Arrays.stream(chosen).mapToLong(i -> sizes[i]).sum() / 2;

        int[] slotsByRank = LargeSets.positions(group, large.sets.length);
        BitSet meets = new BitSet(group.length * group.length);
        int[] present = new int[group.length];
        int middle = from;
        long seen = 0;
        for (int element = from; element < to; element++) {
            int count = 0;
            for (int at = large.starts[element]; at < large.starts[element + 1]; at++) {
                int slot = slotsByRank[large.holders[at]];
                if (slot != SMALL) {
                    present[count++] = slot;
                    for (int i = 0; i < count; i++) {
                        meets.set(present[i] * group.length + slot);
                    }
                }
            }
            if (seen <= half) {
                middle = element;
            }
            seen += count;
        }

        int kept = large.elements[middle];
        int[] splits = Arrays.stream(group)
                .map(rank -> Intersections.lowerBound(large.sets[rank], 0, large.sets[rank].length, kept))
                .toArray();
        int[] slots = LargeSets.positions(chosen, handled.length);
        bytes += Scans.bytes(slots) + meets.size() / Byte.SIZE + Integer.BYTES + Scans.bytes(splits);
        Node left = build(large, group, from, middle, 0);
        return new Node(slots, meets, kept, splits, left, build(large, group, middle + 1, to, 0));
    }

    @Override
    public int intersect(int i, int j, int @Nullable [] into) {
        Query query = new Query(sets[i], sets[j], into);
        Node start = ranks[i] == SMALL || ranks[j] == SMALL ? null : root;
        query.visit(start, ranks[i], 0, sets[i].length, ranks[j], 0, sets[j].length);
        return query.found;
    }

    @Override
    public long sizeInBytes() {
        return bytes;
    }

    private static final class Query {
        private final int[] a;
        private final int[] b;
        private final int @Nullable [] into;
        private int found;

        Query(int[] a, int[] b, int @Nullable [] into) {
            this.a = a;
            this.b = b;
            this.into = into;
        }

        void visit(@Nullable Node node, int aInParent, int aFrom, int aTo, int bInParent, int bFrom, int bTo) {
            if (node == null || node.slots[aInParent] == SMALL || node.slots[bInParent] == SMALL) {
                found = Scans.gallop(a, aFrom, aTo, b, bFrom, bTo, into, found);
                return;
            }
            int i = node.slots[aInParent];
            int j = node.slots[bInParent];
            if (!node.meets.get(Math.min(i, j) * node.splits.length + Math.max(i, j))) {
                return;
            }
            int aSplit = node.splits[i];
            int bSplit = node.splits[j];
            visit(node.left, i, aFrom, aSplit, j, bFrom, bSplit);
            boolean inA = aSplit < aTo && a[aSplit] == node.kept;
            boolean inB = bSplit < bTo && b[bSplit] == node.kept;
            if (inA && inB) {
                found = Scans.emit(node.kept, into, found);
            }
            visit(node.right, i, inA ? aSplit + 1 : aSplit, aTo, j, inB ? bSplit + 1 : bSplit, bTo);
        }
    }
}
