package dev.cooccur.mining.stories;

/** A document of the {@link History}, with what the detector has found out about it. */
final class HistoryEntry {
    static final int UNKNOWN = -1;

    /** In place of the {@link History#end} at which something was noted. */
    static final long NEVER = Long.MAX_VALUE;

    final Place place;
    final Term[] terms;

    /** A Bloom filter of the terms, of one word and one hash, which rules out most anchors in one step. */
    final long signature;

    /** How many of its terms are {@link TermKind#WORD}s. */
    final int wordTerms;

    /** The words of its text, which are read from the index when they are first needed. */
    int words = UNKNOWN;

    /** The number of the first story that took it, if {@link #claimedAt} says that one has. */
    int story;

    long claimedAt = NEVER;

    /** Whether it is a near-copy of a much older document, if {@link #comparedAt} says that this has been tested. */
    boolean routine;

    long comparedAt = NEVER;

    HistoryEntry(Place place, Term[] terms) {
        this.place = place;
        this.terms = terms;
        long bits = 0;
        int count = 0;
        for (Term term : terms) {
            bits |= bit(term.text);
            count += term.kind == TermKind.WORD ? 1 : 0;
        }
        signature = bits;
        wordTerms = count;
    }

    static long bit(String term) {
        return 1L << term.hashCode();
    }

    boolean holds(String text) {
        for (Term term : terms) {
            if (term.text.hashCode() == text.hashCode() && term.text.equals(text)) {
                return true;
            }
        }
        return false;
    }

    boolean isClaimed() {
        return claimedAt != NEVER;
    }

    void claim(int number, long historyEnd) {
        if (!isClaimed()) {
            story = number;
            claimedAt = historyEnd;
        }
    }

    /** Forgets what was noted after the history had this end. */
    void rewind(long historyEnd) {
        claimedAt = claimedAt > historyEnd ? NEVER : claimedAt;
        comparedAt = comparedAt > historyEnd ? NEVER : comparedAt;
    }
}
