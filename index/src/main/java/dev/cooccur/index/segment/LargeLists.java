package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.sets.matrix.IntersectionMatrix;

/**
 * What a sealed segment has precomputed about its most frequent terms. Deleted documents are still counted in it.
 *
 * @param matrix the documents that each two of the terms {@code 0..size()} share (Lahoti, Nicholson and Taneva)
 * @param tails what each of these terms shares with the others
 */
public record LargeLists(MappedMatrix matrix, RowTails tails) {
    /** The budget from which the threshold for a large list follows: a quarter of the postings as 32-bit integers. */
    private static final int BYTES_PER_POSTING = 1;

    /**
     * A row costs a step for each term of each of its documents, so all rows of a long document cost the square of its
     * length. This bounds a build's steps by its size; documents of up to about so many terms lose no row to it.
     */
    private static final int PAIRS_PER_POSTING = 64;

    /** Past this, reading a row takes longer than counting the documents of the least frequent terms. */
    private static final int MAX_LISTS = 4096;

    static LargeLists read(FileInput in) {
        return new LargeLists(new MappedMatrix(in), new RowTails(in));
    }

    static void write(FileOutput out, RankedLists lists, PackedLists forward) {
        IntersectionMatrix matrix = IntersectionMatrix.buildWithin(
                forward.starts(),
                forward.values(),
                lists.documents(),
                affordableRows(lists, forward),
                (long) BYTES_PER_POSTING * forward.values().length);
        MappedMatrix.write(out, matrix);
        RowTails.write(out, lists, forward, matrix.size());
    }

    public int size() {
        return matrix.size();
    }

    private static int affordableRows(RankedLists lists, PackedLists forward) {
        long pairs = (long) PAIRS_PER_POSTING * forward.values().length;
        int rows = Math.min(lists.terms(), MAX_LISTS);
        for (int row = 0; row < rows; row++) {
            DocList documents = lists.postings(row);
            for (int i = 0; i < documents.size(); i++) {
                pairs -= forward.length(documents.get(i));
            }
            if (pairs < 0) {
                return row;
            }
        }
        return rows;
    }
}
