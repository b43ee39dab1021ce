package dev.cooccur.index.segment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Continues each row of the matrix past its last column, where nearly all cells are small: the few large ones are
 * listed, and one number bounds the rest. A search that needs more than that bound needs nothing but the row.
 *
 * @param bounds for each row, the most documents that its term shares with a term that has no column and is not listed
 * @param listed for each row, the listed terms
 * @param counts the cell of each of {@code listed.values()}
 */
public record RowTails(int[] bounds, PackedLists listed, int[] counts) {
    /** A row lists at most one cell for this many of its documents, which bounds their space by that of the postings. */
    private static final int DOCUMENTS_PER_CELL = 5;

    /** Fewer documents are counted in less time than a row takes to read. */
    private static final int MIN_DOCUMENTS = 400;

    /** Enough for a top 100 by any score. */
    private static final int MAX_CELLS = 640;

    static RowTails build(PackedLists postings, PackedLists forward, int rows) {
        PackedLists tails = withoutTermsBelow(rows, forward);
        int[] bounds = new int[rows];
        int[] starts = new int[rows + 1];
        IntArrayList terms = new IntArrayList();
        IntArrayList counts = new IntArrayList();
        int[] cells = new int[postings.starts().length - 1];
        int[] met = new int[cells.length + 1];
        for (int row = 0; row < rows; row++) {
            int distinct = countRow(postings, row, tails, cells, met);
            bounds[row] = bound(cells, met, distinct, postings.length(row));
            for (int i = 0; i < distinct; i++) {
                if (cells[met[i]] > bounds[row]) {
                    terms.add(met[i]);
                    counts.add(cells[met[i]]);
                }
                cells[met[i]] = 0;
            }
            starts[row + 1] = terms.size();
        }
        return new RowTails(bounds, new PackedLists(starts, terms.toIntArray()), counts.toIntArray());
    }

    public long sizeInBytes() {
        return listed.sizeInBytes() + (long) Integer.BYTES * (bounds.length + counts.length);
    }

    /** What is left of the forward lists is small enough to stay in the processor's cache. */
    private static PackedLists withoutTermsBelow(int first, PackedLists forward) {
        int[] terms = forward.values();
        int[] starts = new int[forward.starts().length];
        int[] kept = new int[terms.length];
        int size = 0;
        for (int document = 0; document < starts.length - 1; document++) {
            for (int i = forward.starts()[document]; i < forward.starts()[document + 1]; i++) {
                kept[size] = terms[i];
                size += terms[i] >= first ? 1 : 0;
            }
            starts[document + 1] = size;
        }
        return new PackedLists(starts, kept);
    }

    /** Counts a row into {@code cells}, which were 0, and returns how many terms it listed in {@code met}. */
    private static int countRow(PackedLists postings, int row, PackedLists tails, int[] cells, int[] met) {
        int[] starts = tails.starts();
        int[] terms = tails.values();
        int distinct = 0;
        for (int p = postings.starts()[row]; p < postings.starts()[row + 1]; p++) {
            int document = postings.values()[p];
            for (int i = starts[document]; i < starts[document + 1]; i++) {
                met[distinct] = terms[i];
                distinct += (cells[terms[i]]++ - 1) >>> 31;
            }
        }
        return distinct;
    }

    /** The least bound that no more cells exceed than the row may list. */
    private static int bound(int[] cells, int[] met, int distinct, int frequency) {
        int[] withCount = new int[frequency + 1];
        Arrays.stream(met, 0, distinct).forEach(term -> withCount[cells[term]]++);
        int bound = frequency;
        int room = frequency < MIN_DOCUMENTS ? 0 : Math.min(MAX_CELLS, frequency / DOCUMENTS_PER_CELL);
        for (; bound > 0 && withCount[bound] <= room; bound--) {
            room -= withCount[bound];
        }
        return bound;
    }
}
