package dev.cooccur.index.segment;

import java.util.Arrays;

/** Terms of an open segment, numbered in order of arrival, each with its postings. One thread adds. */
final class OpenTerms {
    private final TermPool pool;
    private OpenTerm[] byNumber;

    OpenTerms() {
        this(new TermPool(), new OpenTerm[16]);
    }

    private OpenTerms(TermPool pool, OpenTerm[] byNumber) {
        this.pool = pool;
        this.byNumber = byNumber;
    }

    /** The terms so far, for any thread to read. Their postings go on growing. */
    OpenTerms snapshot() {
        return new OpenTerms(pool.snapshot(), byNumber);
    }

    TermPool pool() {
        return pool;
    }

    int size() {
        return pool.size();
    }

    OpenTerm get(int term) {
        return byNumber[term];
    }

    /** The term's number, after adding it if it is new. */
    int add(TermKey key) {
        int known = pool.size();
        int term = pool.add(key);
        if (term == known) {
            if (term == byNumber.length) {
                byNumber = Arrays.copyOf(byNumber, 2 * term);
            }
            byNumber[term] = new OpenTerm();
        }
        return term;
    }
}
