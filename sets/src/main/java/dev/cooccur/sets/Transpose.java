package dev.cooccur.sets;

/** Turns documents' lists of terms into terms' lists of documents, and back. */
public final class Transpose {
    private Transpose() {}

    /** Returns, for each value below {@code limit}, the ascending numbers of the lists that hold it. */
    public static int[][] of(int[][] lists, int limit) {
        int[] sizes = new int[limit];
        for (int[] list : lists) {
            for (int value : list) {
                if (value < limit) {
                    sizes[value]++;
                }
            }
        }
        int[][] holders = new int[limit][];
        for (int value = 0; value < limit; value++) {
            holders[value] = new int[sizes[value]];
        }
        for (int list = lists.length - 1; list >= 0; list--) {
            for (int value : lists[list]) {
                if (value < limit) {
                    holders[value][--sizes[value]] = list;
                }
            }
        }
        return holders;
    }
}
