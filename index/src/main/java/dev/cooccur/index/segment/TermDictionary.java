package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/**
 * A sealed segment's terms in a mapped file: their bytes by number, so that the frequent ones share pages; a hash table
 * to find one; and their code-point order, for prefixes and merges.
 */
final class TermDictionary {
    /** A slot holds the low bits of its term's hash, which let a search pass other terms without reading them. */
    private static final int TAG_BITS = 6;

    private static final int TAG_MASK = (1 << TAG_BITS) - 1;

    private final int size;
    private final ByteBuffer bytes;
    private final PackedArray starts;
    private final PackedArray inOrder;

    /** Open addressing. A slot is 0, or a term's number plus one above its tag. A third of the slots stay empty. */
    private final PackedArray slots;

    TermDictionary(FileInput in) {
        size = in.note();
        bytes = in.section();
        starts = new PackedArray(in);
        inOrder = new PackedArray(in);
        slots = new PackedArray(in);
    }

    static void write(FileOutput out, RankedLists lists) {
        int size = lists.allTerms();
        int[] starts = new int[size + 1];
        int[] inOrder = new int[size];
        int[] slots = new int[slotsFor(size)];
        TermKey key = new TermKey();
        out.note(size);
        for (int term = 0; term < size; term++) {
            lists.readTerm(term, key);
            out.writeBytes(key.bytes, key.from, key.length);
            starts[term + 1] = out.position();
            inOrder[lists.position(term)] = term;
            int slot = key.home(slots.length);
            while (slots[slot] != 0) {
                slot = slot + 1 == slots.length ? 0 : slot + 1;
            }
            slots[slot] = ((term + 1) << TAG_BITS) | (key.hash() & TAG_MASK);
        }
        out.endSection();
        PackedArray.write(out, starts, starts.length);
        PackedArray.write(out, inOrder, size);
        PackedArray.write(out, slots, slots.length);
    }

    TermKey read(int term, TermKey into) {
        int start = starts.get(term);
        into.copy(bytes, start, starts.get(term + 1) - start);
        return into;
    }

    int find(TermKey key) {
        int tag = key.hash() & TAG_MASK;
        int end = slotsFor(size);
        for (int slot = key.home(end); ; slot = slot + 1 == end ? 0 : slot + 1) {
            int entry = slots.get(slot);
            if (entry == 0) {
                return Segment.ABSENT;
            }
            int term = (entry >>> TAG_BITS) - 1;
            if ((entry & TAG_MASK) == tag) {
                int start = starts.get(term);
                if (starts.get(term + 1) - start == key.length && key.matches(bytes, start)) {
                    return term;
                }
            }
        }
    }

    void forEachWithPrefix(TermKey prefix, IntConsumer action) {
        TermKey key = new TermKey();
        int first =
                SealedSegment.countWhile(size, at -> read(inOrder.get(at), key).compare(prefix) < 0);
        for (int at = first; at < size && read(inOrder.get(at), key).startsWith(prefix); at++) {
            action.accept(inOrder.get(at));
        }
    }

    int[] termsInOrder() {
        int[] terms = new int[size];
        inOrder.copy(0, size, terms, 0);
        return terms;
    }

    private static int slotsFor(int terms) {
        return terms + terms / 2 + 1;
    }
}
