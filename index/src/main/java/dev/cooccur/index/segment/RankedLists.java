package dev.cooccur.index.segment;

import java.util.Arrays;

/** {@link InvertedLists} under the term numbers of a sealed segment: by descending frequency, search-only terms last. */
final class RankedLists {
    private final InvertedLists lists;

    /** For each term number, the term's position in code-point order. */
    private final int[] positions;

    private final int counted;

    RankedLists(InvertedLists lists) {
        this.lists = lists;
        long[] keys = new long[lists.size().terms()];
        TermKey key = new TermKey();
        int searchOnly = 0;
        for (int position = 0; position < keys.length; position++) {
            boolean last = lists.readTerm(position, key).isSearchOnly();
            keys[position] = ((last ? 0L : -lists.postings(position).size()) << Integer.SIZE) | position;
            searchOnly += last ? 1 : 0;
        }
        Arrays.sort(keys);
        positions = new int[keys.length];
        Arrays.setAll(positions, term -> (int) keys[term]);
        counted = keys.length - searchOnly;
    }

    int documents() {
        return lists.size().documents();
    }

    int allTerms() {
        return positions.length;
    }

    /** The number of terms that are not search-only. */
    int terms() {
        return counted;
    }

    int position(int term) {
        return positions[term];
    }

    TermKey readTerm(int term, TermKey into) {
        return lists.readTerm(positions[term], into);
    }

    DocList postings(int term) {
        return lists.postings(positions[term]);
    }

    /** The terms of each document, ascending, without the search-only ones. */
    PackedLists forward() {
        int documents = documents();
        int[] starts = new int[documents + 1];
        for (int term = 0; term < counted; term++) {
            DocList list = postings(term);
            for (int i = 0; i < list.size(); i++) {
                starts[list.get(i) + 1]++;
            }
        }
        Arrays.setAll(starts, document -> document == 0 ? 0 : starts[document - 1] + starts[document]);
        int[] next = Arrays.copyOf(starts, documents);
        int[] terms = new int[starts[documents]];
        for (int term = 0; term < counted; term++) {
            DocList list = postings(term);
            for (int i = 0; i < list.size(); i++) {
                terms[next[list.get(i)]++] = term;
            }
        }
        return new PackedLists(starts, terms);
    }
}
