package dev.cooccur.mining.emerging;

import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.PackedLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** A copy of some of an instance's hits that keeps only the listed terms, each numbered by its place in the list. */
final class Projection {
    /** With the transpose that its users make, and the slack of growing arrays. */
    static final int BYTES_PER_POSTING = 16;

    static final int BYTES_PER_DOCUMENT = 48;

    private static final int RESERVED_AT_ONCE = 1 << 20;

    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList values = new IntArrayList();
    private final IntArrayList ordinals = new IntArrayList();
    private final LongArrayList times = new LongArrayList();
    private long reserved;
    private int hitsSeen;

    /** Copies the hits whose listed terms pass a test. */
    Projection(Hits hits, List<String> terms, Predicate<IntList> test, Reservation memory) {
        hits.forEachDocument(terms, (segment, document, places) -> {
            if (!places.isEmpty() && test.test(places)) {
                keep(places, segment.time(document), memory);
            }
            hitsSeen++;
        });
    }

    /** The terms of each copied document, ascending. */
    PackedLists documents() {
        return new PackedLists(starts.toIntArray(), values.toIntArray());
    }

    /** The place of each copied document among all hits. */
    int[] ordinals() {
        return ordinals.toIntArray();
    }

    long[] times() {
        return times.toLongArray();
    }

    static boolean holdsAny(IntList places, boolean[] chosen) {
        for (int i = 0; i < places.size(); i++) {
            if (chosen[places.getInt(i)]) {
                return true;
            }
        }
        return false;
    }

    private void keep(IntList places, long time, Reservation memory) {
        int start = values.size();
        long needed = (long) BYTES_PER_POSTING * (start + places.size()) + (long) BYTES_PER_DOCUMENT * starts.size();
        if (needed > reserved + RESERVED_AT_ONCE) {
            memory.grow(needed - reserved);
            reserved = needed;
        }
        values.addAll(places);
        Arrays.sort(values.elements(), start, values.size());
        starts.add(values.size());
        ordinals.add(hitsSeen);
        times.add(time);
    }
}
