package dev.cooccur.index.vocabulary;

import dev.cooccur.index.segment.Segment;

/** Translates between one segment's term numbers and a query's {@link TermNumbers}. */
public final class SegmentNumbers {
    private final TermNumbers numbers;
    private final Segment segment;
    private final SharedNumbers shared;
    private final int[] byTerm;
    private final boolean allShared;

    /** Of an open segment: for each term that a query has found in the vocabulary, its number plus one. */
    private final int[] memo;

    SegmentNumbers(TermNumbers numbers, Segment segment, SharedNumbers shared, int[] memo) {
        this.memo = memo;
        this.numbers = numbers;
        this.segment = segment;
        this.shared = shared;
        this.byTerm = shared.byTerm();
        this.allShared = byTerm.length == segment.terms();
    }

    /** Whether the segment counts towards {@link TermNumbers#summedDocuments}. */
    public boolean isSummed() {
        return !SharedNumbers.NONE.equals(shared);
    }

    /** Whether each of its terms has a number in the vocabulary. */
    public boolean sharesAllTerms() {
        return allShared;
    }

    /** {@link #numberOf} each of the segment's first terms, for hot loops. Nobody may write to the array. */
    public int[] firstNumbers() {
        return byTerm;
    }

    /** The query's number for a term, which may be new, or {@link Segment#ABSENT} if it is left to another pass. */
    public int numberOf(int term) {
        if (term < byTerm.length) {
            return byTerm[term];
        }
        int remembered = term < memo.length ? memo[term] - 1 : Segment.ABSENT;
        return numbers.isShared(remembered) ? remembered : lookUp(term);
    }

    /** The segment's number for one of the query's, or {@link Segment#ABSENT}. */
    public int termOf(int number) {
        int term = shared.termOf(number);
        return term != Segment.ABSENT || allShared ? term : segment.find(numbers.key(number));
    }

    private int lookUp(int term) {
        int number = numbers.number(segment, term);
        if (term < memo.length && numbers.isShared(number)) {
            memo[term] = number + 1;
        }
        return number;
    }
}
