package dev.cooccur.index.segment;

import dev.cooccur.sets.matrix.IntersectionMatrix;

/**
 * What a sealed segment has precomputed about its most frequent terms. Deleted documents are still counted in it.
 *
 * @param matrix the documents that each two of the terms {@code 0..size()} share (Lahoti, Nicholson and Taneva)
 * @param tailBounds for each of these terms, the most documents that it shares with any term outside the matrix. A
 *     top-k query whose threshold lies above it needs nothing but the term's row.
 */
public record LargeLists(IntersectionMatrix matrix, int[] tailBounds) {
    /** The budget from which the threshold for a large list follows: a quarter of the postings as 32-bit integers. */
    private static final int BYTES_PER_POSTING = 1;

    /** Past this, reading a row takes longer than counting the documents of the least frequent terms. */
    private static final int MAX_LISTS = 4096;

    static LargeLists build(PackedLists postings, PackedLists forward) {
        int terms = postings.starts().length - 1;
        IntersectionMatrix matrix = IntersectionMatrix.buildWithin(
                forward.starts(),
                forward.values(),
                forward.starts().length - 1,
                Math.min(terms, MAX_LISTS),
                (long) BYTES_PER_POSTING * postings.values().length);
        return new LargeLists(matrix, tailBounds(postings, tails(forward, matrix.size()), matrix.size()));
    }

    public int size() {
        return tailBounds.length;
    }

    public long sizeInBytes() {
        return matrix.sizeInBytes() + (long) Integer.BYTES * tailBounds.length;
    }

    /** The forward lists without their large terms: small enough to stay in the processor's cache. */
    private static PackedLists tails(PackedLists forward, int large) {
        int[] terms = forward.values();
        int[] starts = new int[forward.starts().length];
        int[] tails = new int[terms.length];
        int size = 0;
        for (int document = 0; document < starts.length - 1; document++) {
            for (int i = forward.starts()[document]; i < forward.starts()[document + 1]; i++) {
                tails[size] = terms[i];
                size += terms[i] >= large ? 1 : 0;
            }
            starts[document + 1] = size;
        }
        return new PackedLists(starts, tails);
    }

    private static int[] tailBounds(PackedLists postings, PackedLists tails, int large) {
        int[] starts = tails.starts();
        int[] terms = tails.values();
        int[] bounds = new int[large];
        // Each row counts up from the highest value that earlier rows left, which saves clearing the array.
        int[] counts = new int[postings.starts().length - 1];
        int floor = 0;
        for (int row = 0; row < large; row++) {
            int highest = floor;
            for (int p = postings.starts()[row]; p < postings.starts()[row + 1]; p++) {
                int document = postings.values()[p];
                for (int i = starts[document]; i < starts[document + 1]; i++) {
                    int count = Math.max(counts[terms[i]], floor) + 1;
                    counts[terms[i]] = count;
                    highest = Math.max(highest, count);
                }
            }
            bounds[row] = highest - floor;
            floor = highest;
        }
        return bounds;
    }
}
