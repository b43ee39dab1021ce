package dev.cooccur.input.ids;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;

/**
 * Tells apart the occurrences of equal things in bounded memory, the same way on every reading of the same input.
 *
 * <p>The first {@link #EXACT} distinct hashes are counted. Later ones go into a Bloom filter, and one that may have
 * been seen is told apart by its position in the input. A false alarm only makes an id longer; no two rows share one.
 */
public final class Repeats {
    /** Three quarters of 2^19 slots, which take 6 MiB. */
    private static final int EXACT = 393_000;

    /** 8 MiB. With three probes, one in a hundred is a false alarm after five million rows. */
    private static final int FILTER_BITS = 1 << 26;

    private final int exact;
    private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    private final BitSet filter = new BitSet();
    private long position;

    public Repeats() {
        this(EXACT);
    }

    public Repeats(int exact) {
        this.exact = exact;
    }

    /** 1 for a hash that is certainly new; otherwise a larger number, which this hash never gets again. */
    public long occurrence(long hash) {
        position++;
        if (counts.size() < exact || counts.containsKey(hash)) {
            return counts.addTo(hash, 1) + 1L;
        }
        boolean seen = true;
        for (int shift = 0; shift < 57; shift += 19) {
            int bit = (int) (hash >>> shift) & (FILTER_BITS - 1);
            seen &= filter.get(bit);
            filter.set(bit);
        }
        return seen ? position : 1;
    }
}
