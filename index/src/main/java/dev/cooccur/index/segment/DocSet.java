package dev.cooccur.index.segment;

import dev.cooccur.sets.Intersections;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An immutable set of one segment's documents. It derives a list or a bitset from whichever it has, on demand. */
public final class DocSet {
    /** One step of a galloping search costs about as much as this many probes of a bitset. */
    private static final int PROBES_PER_SEARCH = 24;

    /** A bitset is worth making once there is a document to merge for this many of the universe. */
    private static final int UNIVERSE_PER_MERGED = 512;

    /** A shorter list is not worth turning into a bitset and back. */
    private static final int MIN_COMPACTED = 1 << 15;

    private final int universe;
    private final int size;
    private final @Nullable Supplier<DocList> decoder;
    private volatile @Nullable DocList list;
    private volatile long @Nullable [] bits;

    private DocSet(int universe, int size, @Nullable DocList list, long @Nullable [] bits) {
        this(universe, size, list, bits, null);
    }

    private DocSet(
            int universe,
            int size,
            @Nullable DocList list,
            long @Nullable [] bits,
            @Nullable Supplier<DocList> decoder) {
        this.decoder = decoder;
        this.universe = universe;
        this.size = size;
        this.list = list;
        this.bits = bits;
    }

    /** The documents of a list, in a segment of {@code universe} documents. */
    public static DocSet of(DocList documents, int universe) {
        return new DocSet(universe, documents.size(), documents, null);
    }

    /** A set of a known size whose list is decoded only if it is needed. A count from the matrix never needs it. */
    public static DocSet deferred(int size, int universe, Supplier<DocList> decoder) {
        return new DocSet(universe, size, null, null, decoder);
    }

    public static DocSet of(BitSet documents, int universe) {
        return documents.isEmpty()
                ? of(DocList.EMPTY, universe)
                : ofBits(Arrays.copyOf(documents.toLongArray(), words(universe)), universe);
    }

    /** Takes over a bitset of {@link #words} words. */
    public static DocSet ofBits(long[] bits, int universe) {
        return new DocSet(universe, Intersections.countCommonBits(bits, bits, 0, bits.length), null, bits);
    }

    public static DocSet range(int first, int end, int universe) {
        return of(DocList.range(first, end), universe);
    }

    /** The length of every bitset over a universe. */
    public static int words(int universe) {
        return (universe + Long.SIZE - 1) / Long.SIZE;
    }

    /** Sets the bits of a list's documents. */
    public static void addTo(long[] bits, DocList documents) {
        int[] values = documents.values();
        for (int i = documents.from(); i < documents.to(); i++) {
            bits[values[i] >>> 6] |= 1L << values[i];
        }
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Whether {@link #bits} is at hand. */
    public boolean hasBits() {
        return bits != null;
    }

    /** The same documents, in the form that takes less memory to hold on to. */
    public DocSet compact() {
        boolean isLong = size > MIN_COMPACTED && size > universe / Integer.SIZE;
        return list != null && isLong && asRun() == null ? new DocSet(universe, size, null, bits()) : this;
    }

    /** The heap that it takes with a bitset beside its list. A range shares its list, and counts without one. */
    public long sizeInBytes() {
        long listBytes = list == null || asRun() != null ? 0 : (long) Integer.BYTES * size;
        return size == 0 ? 0 : listBytes + (long) Long.BYTES * words(universe);
    }

    public boolean contains(int document) {
        return size > 0 && (bits()[document >>> 6] & (1L << document)) != 0;
    }

    public DocList list() {
        DocList known = list;
        if (known == null) {
            known = listOnce();
            list = known;
        }
        return known;
    }

    /** Its documents as a list that the set does not keep, unless it has one already. */
    public DocList listOnce() {
        DocList known = list;
        long[] words = bits;
        if (known != null || words == null) {
            return known != null ? known : Objects.requireNonNull(decoder).get();
        }
        int[] values = new int[size];
        int found = 0;
        for (int i = 0; found < size; i++) {
            for (long word = words[i]; word != 0; word &= word - 1) {
                values[found++] = i * Long.SIZE + Long.numberOfTrailingZeros(word);
            }
        }
        return new DocList(values, 0, size);
    }

    /** Document {@code d} is bit {@code d % 64} of word {@code d / 64}. Nobody may write to the array. */
    public long[] bits() {
        long[] known = bits;
        if (known == null) {
            known = new long[words(universe)];
            addTo(known, listOnce());
            bits = known;
        }
        return known;
    }

    /** The number of a list's documents that are in this set. */
    public int count(DocList other) {
        DocList run = asRun();
        if (run != null) {
            return within(run, other).size();
        }
        if (prefersProbing(other)) {
            return Intersections.countInBits(other.values(), other.from(), other.to(), bits());
        }
        DocList own = list();
        return Intersections.count(own.values(), own.from(), own.to(), other.values(), other.from(), other.to());
    }

    public DocSet intersect(DocList other) {
        DocList run = asRun();
        if (run != null) {
            return of(within(run, other), universe);
        }
        if (prefersProbing(other)) {
            return select(other, bits(), 1);
        }
        DocList own = list();
        int[] shared = new int[Math.min(size, other.size())];
        int found = Intersections.list(
                own.values(), own.from(), own.to(), other.values(), other.from(), other.to(), shared);
        return of(new DocList(shared, 0, found), universe);
    }

    /** The documents of this set that are in a bitset over the same universe. */
    public DocSet intersect(long[] other) {
        return combine(other, 1);
    }

    public DocSet minus(DocSet other) {
        return other.isEmpty() ? this : combine(other.bits(), 0);
    }

    public DocSet filter(IntPredicate keep) {
        DocList own = list();
        int[] kept = new int[size];
        int found = 0;
        for (int i = 0; i < size; i++) {
            if (keep.test(own.get(i))) {
                kept[found++] = own.get(i);
            }
        }
        return of(new DocList(kept, 0, found), universe);
    }

    /** The list, if it is empty or its numbers are consecutive. */
    private @Nullable DocList asRun() {
        DocList own = list;
        return own != null && (size == 0 || own.get(size - 1) - own.get(0) == size - 1) ? own : null;
    }

    private static DocList within(DocList run, DocList other) {
        return run.size() == 0 ? DocList.EMPTY : other.within(run.get(0), run.get(0) + run.size());
    }

    private boolean prefersProbing(DocList other) {
        if ((list != null || bits == null) && (long) size * PROBES_PER_SEARCH < other.size()) {
            return false;
        }
        return bits != null
                || (size < (long) other.size() * PROBES_PER_SEARCH
                        && size + other.size() > universe / UNIVERSE_PER_MERGED);
    }

    /** The documents of this set whose bit in {@code other} is {@code wanted}. */
    private DocSet combine(long[] other, int wanted) {
        long[] own = bits;
        if (own == null || (list != null && size < own.length)) {
            return select(list(), other, wanted);
        }
        long flip = wanted - 1L;
        long[] result = new long[own.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = own[i] & (other[i] ^ flip);
        }
        return ofBits(result, universe);
    }

    private DocSet select(DocList documents, long[] bitset, int wanted) {
        int[] values = documents.values();
        int[] kept = new int[documents.size()];
        int found = 0;
        for (int i = documents.from(); i < documents.to(); i++) {
            // Writing always and advancing by the bit avoids a branch that nothing predicts.
            kept[found] = values[i];
            found += ((int) (bitset[values[i] >>> 6] >>> values[i]) & 1) ^ wanted ^ 1;
        }
        return of(new DocList(kept, 0, found), universe);
    }
}
