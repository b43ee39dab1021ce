package dev.cooccur.index.segment;

import java.util.Arrays;

/**
 * A number that queries remember for each term of an open segment, where 0 stands for none. Threads race to fill it, so
 * all that share an owner must compute the same number for a term, and may have to compute it again.
 */
final class TermMemo {
    private volatile Entries entries = new Entries(new Object(), new int[0]);

    private record Entries(Object owner, int[] numbers) {}

    /** The numbers for at least so many terms. Those of another owner are forgotten. */
    int[] of(Object owner, int terms) {
        Entries known = entries;
        boolean sameOwner = known.owner().equals(owner);
        if (!sameOwner || known.numbers().length < terms) {
            known = new Entries(owner, sameOwner ? Arrays.copyOf(known.numbers(), terms + terms / 2) : new int[terms]);
            entries = known;
        }
        return known.numbers();
    }
}
