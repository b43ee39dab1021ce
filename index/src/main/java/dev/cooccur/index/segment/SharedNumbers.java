package dev.cooccur.index.segment;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Translates between the numbers of a segment's first terms and those of a {@link Vocabulary}.
 *
 * <p>An extension for more terms shares its arrays with this one while they have room. It only fills entries that were
 * empty, with terms that this one ignores, so readers need no lock.
 */
public final class SharedNumbers {
    private static final int MAX_SLOTS_PER_TERM = 4;

    static final int BYTES_PER_TERM = (1 + MAX_SLOTS_PER_TERM) * Integer.BYTES;

    private final Object vocabulary;
    private final int terms;
    private final int[] byTerm;

    /** The way back. Each slot holds a term plus one, or 0. */
    private final int[] slots;

    /** Whether a shared number is its own slot. If not, the slots are open-addressed, and at most half are taken. */
    private final boolean direct;

    private SharedNumbers(Object vocabulary, int terms, int[] byTerm, int[] slots, boolean direct) {
        this.vocabulary = vocabulary;
        this.terms = terms;
        this.byTerm = byTerm;
        this.slots = slots;
        this.direct = direct;
    }

    static SharedNumbers of(Segment segment, Vocabulary vocabulary) {
        return new SharedNumbers(vocabulary.identity, 0, new int[0], new int[1], false).extend(segment, vocabulary);
    }

    /** Numbers that will not be extended, and so need no hashing if the segment has much of the vocabulary. */
    static SharedNumbers ofSealed(SealedSegment segment, Vocabulary vocabulary) {
        SharedNumbers hashed = of(segment, vocabulary);
        int span = Arrays.stream(hashed.byTerm).max().orElse(0) + 1;
        if (span > MAX_SLOTS_PER_TERM * hashed.terms) {
            return hashed;
        }
        int[] slots = new int[span];
        for (int term = 0; term < hashed.terms; term++) {
            slots[hashed.byTerm[term]] = term + 1;
        }
        return new SharedNumbers(hashed.vocabulary, hashed.terms, hashed.byTerm, slots, true);
    }

    /** The numbers of a longer prefix of the same segment. Only the latest extension may be extended again. */
    SharedNumbers extend(Segment segment, Vocabulary numbering) {
        int wanted = segment.terms();
        if (wanted <= terms) {
            return this;
        }
        boolean fits = wanted <= byTerm.length;
        int[] numbers = fits ? byTerm : Arrays.copyOf(byTerm, Math.max(wanted, 2 * byTerm.length));
        int[] table = fits ? slots : new int[HashCommon.arraySize(numbers.length, 0.5f)];
        numbering.number(segment, terms, numbers);
        int mask = table.length - 1;
        for (int term = fits ? terms : 0; term < wanted; term++) {
            int slot = HashCommon.mix(numbers[term]) & mask;
            while (table[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            table[slot] = term + 1;
        }
        return new SharedNumbers(vocabulary, wanted, numbers, table, false);
    }

    /** The same numbers, for a prefix of the segment that has no more terms than these. */
    SharedNumbers limit(int fewer) {
        return new SharedNumbers(vocabulary, fewer, byTerm, slots, direct);
    }

    boolean belongsTo(Vocabulary other) {
        return vocabulary == other.identity;
    }

    /** The vocabulary's number for each of the segment's terms. Nobody may write to the array. */
    public int[] byTerm() {
        return byTerm;
    }

    /** The segment's number for a term of the vocabulary, or {@link Segment#ABSENT}. */
    public int termOf(int sharedNumber) {
        if (direct) {
            return sharedNumber < slots.length ? slots[sharedNumber] - 1 : Segment.ABSENT;
        }
        int mask = slots.length - 1;
        for (int slot = HashCommon.mix(sharedNumber) & mask; ; slot = (slot + 1) & mask) {
            int term = slots[slot] - 1;
            // Terms went in by ascending number, so a later term's slot was still empty for all of ours.
            if (term < 0 || term >= terms) {
                return Segment.ABSENT;
            }
            if (byTerm[term] == sharedNumber) {
                return term;
            }
        }
    }
}
