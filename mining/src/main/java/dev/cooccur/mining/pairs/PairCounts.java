package dev.cooccur.mining.pairs;

import java.util.List;

/**
 * How many hits hold each two of a list of terms, which are named by their places in that list.
 *
 * @param documents all in the window
 * @param hits those that were counted in
 * @param triangle the lower half of the symmetric matrix of counts, row by row, with its diagonal
 */
public record PairCounts(long documents, long hits, long[] triangle) {
    /** The hits that hold both terms; for one term twice, those that hold it. */
    public long of(int a, int b) {
        return triangle[cell(a, b)];
    }

    /** The counts over all instances. */
    public static PairCounts sum(List<PairCounts> parts) {
        long[] triangle = new long[parts.get(0).triangle.length];
        long documents = 0;
        long hits = 0;
        for (PairCounts part : parts) {
            documents += part.documents;
            hits += part.hits;
            for (int cell = 0; cell < triangle.length; cell++) {
                triangle[cell] += part.triangle[cell];
            }
        }
        return new PairCounts(documents, hits, triangle);
    }

    static int cells(int terms) {
        return terms * (terms + 1) / 2;
    }

    static int cell(int a, int b) {
        return cells(Math.max(a, b)) + Math.min(a, b);
    }
}
