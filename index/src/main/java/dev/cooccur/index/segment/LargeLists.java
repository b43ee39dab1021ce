package dev.cooccur.index.segment;

import dev.cooccur.sets.matrix.IntersectionMatrix;

/**
 * What a sealed segment has precomputed about its most frequent terms. Deleted documents are still counted in it.
 *
 * @param matrix the documents that each two of the terms {@code 0..size()} share (Lahoti, Nicholson and Taneva)
 * @param tails what each of these terms shares with the others
 */
public record LargeLists(IntersectionMatrix matrix, RowTails tails) {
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
        return new LargeLists(matrix, RowTails.build(postings, forward, matrix.size()));
    }

    public int size() {
        return matrix.size();
    }

    public long sizeInBytes() {
        return matrix.sizeInBytes() + tails.sizeInBytes();
    }
}
