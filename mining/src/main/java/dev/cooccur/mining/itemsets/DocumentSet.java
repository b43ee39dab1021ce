package dev.cooccur.mining.itemsets;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The documents of an item set, the paper's P[C]: a bitset where that is smaller, else a sorted list. */
final class DocumentSet {
    private final int universe;
    private final int size;
    private final long @Nullable [] bits;
    private int @Nullable [] list;

    /** By the logarithm of their ratio, each built on first use. */
    private @Nullable CardinalityFilter @Nullable [] filters;

    private DocumentSet(int universe, int size, long @Nullable [] bits, int @Nullable [] list) {
        this.universe = universe;
        this.size = size;
        this.bits = bits;
        this.list = list;
    }

    static DocumentSet of(int[] ascending, int universe) {
        if (!isDense(ascending.length, universe)) {
            return new DocumentSet(universe, ascending.length, null, ascending);
        }
        long[] bits = new long[(universe + Long.SIZE - 1) / Long.SIZE];
        for (int document : ascending) {
            bits[document >>> 6] |= 1L << document;
        }
        return new DocumentSet(universe, ascending.length, bits, null);
    }

    int size() {
        return size;
    }

    boolean isBitset() {
        return bits != null;
    }

    int countCommon(DocumentSet other) {
        if (other.bits != null) {
            return bits != null
                    ? Intersections.countCommonBits(bits, other.bits, 0, bits.length)
                    : Intersections.countInBits(list(), 0, size, other.bits);
        }
        return bits != null
                ? other.countCommon(this)
                : Intersections.count(list(), 0, size, other.list(), 0, other.size);
    }

    /** The intersection, whose size {@code common} is known. */
    DocumentSet intersect(DocumentSet other, int common) {
        if (common == size) {
            return this;
        }
        if (other.bits == null) {
            if (bits != null) {
                return other.intersect(this, common);
            }
            int[] both = new int[Math.min(size, other.size)];
            Intersections.list(list(), 0, size, other.list(), 0, other.size, both);
            return new DocumentSet(universe, common, null, both);
        }
        if (bits == null) {
            int[] mine = list();
            int[] both = new int[common];
            for (int i = 0, found = 0; found < common; i++) {
                both[found] = mine[i];
                found += (int) (other.bits[mine[i] >>> 6] >>> mine[i]) & 1;
            }
            return new DocumentSet(universe, common, null, both);
        }
        long[] both = new long[bits.length];
        for (int i = 0; i < both.length; i++) {
            both[i] = bits[i] & other.bits[i];
        }
        return isDense(common, universe)
                ? new DocumentSet(universe, common, both, null)
                : new DocumentSet(universe, common, null, listOf(both, common));
    }

    /** The single cardinality filter for a ratio that is a power of two. */
    CardinalityFilter filter(int ratio) {
        if (filters == null) {
            filters = new CardinalityFilter[Integer.SIZE];
        }
        int slot = Integer.numberOfTrailingZeros(ratio);
        CardinalityFilter filter = filters[slot];
        if (filter == null) {
            filter = CardinalityFilter.of(new FilterShape(universe, ratio, 1), list(), 0, size);
            filters[slot] = filter;
        }
        return filter;
    }

    /** The documents in ascending order, in the first {@link #size} places. */
    int[] list() {
        if (list == null) {
            list = listOf(Objects.requireNonNull(bits), size);
        }
        return list;
    }

    private static boolean isDense(int size, int universe) {
        return (long) size * Integer.SIZE >= universe;
    }

    private static int[] listOf(long[] bits, int size) {
        int[] list = new int[size];
        int found = 0;
        for (int i = 0; i < bits.length; i++) {
            for (long word = bits[i]; word != 0; word &= word - 1) {
                list[found++] = i * Long.SIZE + Long.numberOfTrailingZeros(word);
            }
        }
        return list;
    }
}
