package dev.cooccur.mining.emerging;

import java.util.Arrays;

/** For one term at a time, how many documents it shares with each of the others. Terms are places in a list. */
final class PartnerCounts {
    private final int[] counts;
    private final int[] met;
    private int distinct;

    PartnerCounts(int terms) {
        counts = new int[terms];
        met = new int[terms];
    }

    /** Counts the partners of one term after another, in ascending order of terms. */
    interface Source {
        /** Adds, for each document that holds the term, the document's terms from that one on. */
        void addRow(int term, PartnerCounts into);
    }

    void add(int partner) {
        if (counts[partner]++ == 0) {
            met[distinct++] = partner;
        }
    }

    int count(int partner) {
        return counts[partner];
    }

    /** The partners in at least so many documents, ascending. */
    int[] reaching(long count) {
        return Arrays.stream(met, 0, distinct)
                .filter(partner -> counts[partner] >= count)
                .sorted()
                .toArray();
    }

    void clear() {
        for (; distinct > 0; distinct--) {
            counts[met[distinct - 1]] = 0;
        }
    }
}
