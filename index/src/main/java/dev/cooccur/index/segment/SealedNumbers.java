package dev.cooccur.index.segment;

import it.unimi.dsi.fastutil.HashCommon;

/** A sealed segment's shared numbers, with an open-addressed table for the way back. */
final class SealedNumbers implements SharedNumbers {
    private final Object vocabulary;
    private final int[] byTerm;

    /** Each slot holds a term plus one, or 0. At most half are taken, so every probe ends. */
    private final int[] slots;

    SealedNumbers(SealedSegment segment, Vocabulary vocabulary) {
        this.vocabulary = vocabulary.identity;
        byTerm = new int[segment.terms()];
        vocabulary.number(segment, 0, byTerm);
        slots = new int[HashCommon.arraySize(byTerm.length, 0.5f)];
        int mask = slots.length - 1;
        for (int term = 0; term < byTerm.length; term++) {
            int slot = HashCommon.mix(byTerm[term]) & mask;
            while (slots[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = term + 1;
        }
    }

    boolean belongsTo(Vocabulary other) {
        return vocabulary == other.identity;
    }

    @Override
    public int[] byTerm() {
        return byTerm;
    }

    @Override
    public int termOf(int sharedNumber) {
        int mask = slots.length - 1;
        for (int slot = HashCommon.mix(sharedNumber) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            if (byTerm[slots[slot] - 1] == sharedNumber) {
                return slots[slot] - 1;
            }
        }
        return Segment.ABSENT;
    }
}
