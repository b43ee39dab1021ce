package dev.cooccur.index.vocabulary;

import dev.cooccur.index.segment.Segment;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** Translates between the numbers of a sealed segment's most frequent terms and those of the {@link Vocabulary}. */
final class SharedNumbers {
    private static final int MAX_SLOTS_PER_TERM = 4;

    static final SharedNumbers NONE = new SharedNumbers(new int[0]);

    private final int[] byTerm;

    /** The way back. Each slot holds a term plus one, or 0. */
    private final int[] slots;

    /** Whether a shared number is its own slot. If not, the slots are open-addressed, and at most half are taken. */
    private final boolean direct;

    SharedNumbers(int[] byTerm) {
        this.byTerm = byTerm;
        int span = Arrays.stream(byTerm).max().orElse(-1) + 1;
        direct = span <= MAX_SLOTS_PER_TERM * byTerm.length;
        slots = new int[direct ? span : HashCommon.arraySize(byTerm.length, 0.5f)];
        for (int term = 0; term < byTerm.length; term++) {
            int slot = direct ? byTerm[term] : home(byTerm[term]);
            while (slots[slot] != 0) {
                slot = next(slot);
            }
            slots[slot] = term + 1;
        }
    }

    /** The shared number of each of the segment's first terms. Nobody may write to the array. */
    int[] byTerm() {
        return byTerm;
    }

    /** The segment's number for a shared one, or {@link Segment#ABSENT} if it is not among the first terms. */
    int termOf(int sharedNumber) {
        if (direct) {
            return sharedNumber < slots.length ? slots[sharedNumber] - 1 : Segment.ABSENT;
        }
        for (int slot = home(sharedNumber); ; slot = next(slot)) {
            int term = slots[slot] - 1;
            if (term == Segment.ABSENT || byTerm[term] == sharedNumber) {
                return term;
            }
        }
    }

    long sizeInBytes() {
        return (long) Integer.BYTES * (byTerm.length + slots.length);
    }

    private int home(int sharedNumber) {
        return HashCommon.mix(sharedNumber) & (slots.length - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (slots.length - 1);
    }
}
