package dev.cooccur.mining.top;

import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.SharedNumbers;
import java.util.Arrays;

/** Tells how many documents of a slice, hits or not, hold a term of the vocabulary. */
record SliceFrequencies(Slice slice, SharedNumbers numbers) {
    int of(int sharedNumber) {
        int term = numbers.termOf(sharedNumber);
        return term == Segment.ABSENT ? 0 : slice.frequency(term);
    }

    /** Adds the frequency of each of some terms to its sum. */
    void addTo(int[] sums, int[] sharedNumbers) {
        int[] terms = new int[sharedNumbers.length];
        int[] places = new int[sharedNumbers.length];
        int present = 0;
        for (int i = 0; i < sharedNumbers.length; i++) {
            terms[present] = numbers.termOf(sharedNumbers[i]);
            places[present] = i;
            present += terms[present] == Segment.ABSENT ? 0 : 1;
        }
        int[] frequencies = slice.frequencies(Arrays.copyOf(terms, present));
        for (int i = 0; i < present; i++) {
            sums[places[i]] += frequencies[i];
        }
    }
}
