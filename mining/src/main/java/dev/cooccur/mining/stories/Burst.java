package dev.cooccur.mining.stories;

import java.util.List;

/**
 * A term, or a pair of terms, whose newest documents are more than its past predicts.
 *
 * @param postings all of its documents in the history
 * @param count how many of those, from the end, are the burst
 * @param start the position at which its window starts
 * @param trials the documents of the stream in the burst's window, which ends with the newest
 * @param since when that window starts
 * @param share of the documents before the window, those that hold the terms
 * @param expected how many of the trials its past predicts to hold the terms
 */
record Burst(
        List<Term> terms,
        Positions postings,
        int count,
        long start,
        long trials,
        long since,
        double share,
        double expected) {
    private static final int SAMPLE = 40;

    double score() {
        return Surprise.of(count, trials, expected);
    }

    Positions documents() {
        return postings.newestOnly(count);
    }

    /** The newest of its documents, which are enough to judge it by. */
    Positions sample() {
        return postings.newestOnly(Math.min(count, SAMPLE));
    }

    boolean isPair() {
        return terms.size() == 2;
    }

    /** How many documents of the burst's window hold a term. */
    int countOf(Term term) {
        return term.frequency() - term.postings().countBefore(start);
    }

    List<String> texts() {
        return terms.stream().map(term -> term.text).toList();
    }

    Burst expectingAtLeast(double documents) {
        return documents <= expected ? this : new Burst(terms, postings, count, start, trials, since, share, documents);
    }
}
