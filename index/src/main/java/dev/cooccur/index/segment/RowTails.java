package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import dev.cooccur.index.file.PackedArray;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Continues each row of the matrix past its last column, where nearly all cells are small: the few large ones are
 * listed, and one number bounds the rest. If a query's k-th count exceeds that bound, no other term can rank, so the row
 * alone answers the query.
 */
public final class RowTails {
    /** A row lists at most one cell for this many of its documents, which bounds their space by that of the postings. */
    private static final int DOCUMENTS_PER_CELL = 5;

    /** Fewer documents are counted in less time than a row takes to read. */
    private static final int MIN_DOCUMENTS = 400;

    /** Enough for a top 100 by any score. */
    private static final int MAX_CELLS = 640;

    private final PackedArray bounds;
    private final PackedArray starts;
    private final PackedArray terms;
    private final PackedArray counts;

    RowTails(FileInput in) {
        bounds = new PackedArray(in);
        starts = new PackedArray(in);
        terms = new PackedArray(in);
        counts = new PackedArray(in);
    }

    /** The most documents that a row's term shares with a term that has no column and is not listed. */
    public int bound(int row) {
        return bounds.get(row);
    }

    /** The terms that are listed for a row. */
    public int[] terms(int row) {
        return ofRow(terms, row);
    }

    /** The cell of each of {@link #terms}. */
    public int[] counts(int row) {
        return ofRow(counts, row);
    }

    private int[] ofRow(PackedArray all, int row) {
        int[] values = new int[starts.get(row + 1) - starts.get(row)];
        all.copy(starts.get(row), values.length, values, 0);
        return values;
    }

    static void write(FileOutput out, RankedLists lists, PackedLists forward, int rows) {
        PackedLists tails = withoutTermsBelow(rows, lists, forward);
        int[] bounds = new int[rows];
        int[] starts = new int[rows + 1];
        IntArrayList terms = new IntArrayList();
        IntArrayList counts = new IntArrayList();
        int[] cells = new int[lists.terms()];
        int[] met = new int[cells.length + 1];
        for (int row = 0; row < rows; row++) {
            int distinct = countRow(lists.postings(row), tails, cells, met);
            bounds[row] = leastBound(cells, met, distinct, lists.postings(row).size());
            for (int i = 0; i < distinct; i++) {
                if (cells[met[i]] > bounds[row]) {
                    terms.add(met[i]);
                    counts.add(cells[met[i]]);
                }
                cells[met[i]] = 0;
            }
            starts[row + 1] = terms.size();
        }
        PackedArray.write(out, bounds, rows);
        PackedArray.write(out, starts, rows + 1);
        PackedArray.write(out, terms.elements(), terms.size());
        PackedArray.write(out, counts.elements(), counts.size());
    }

    /** What is left of the forward lists is small enough to stay in the processor's cache. */
    private static PackedLists withoutTermsBelow(int first, RankedLists lists, PackedLists forward) {
        int[] terms = forward.values();
        int dropped = 0;
        for (int term = 0; term < first; term++) {
            dropped += lists.postings(term).size();
        }
        int[] starts = new int[forward.starts().length];
        int[] kept = new int[terms.length - dropped + 1];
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
    private static int countRow(DocList documents, PackedLists tails, int[] cells, int[] met) {
        int[] starts = tails.starts();
        int[] terms = tails.values();
        int distinct = 0;
        for (int p = 0; p < documents.size(); p++) {
            int document = documents.get(p);
            for (int i = starts[document]; i < starts[document + 1]; i++) {
                met[distinct] = terms[i];
                distinct += (cells[terms[i]]++ - 1) >>> 31;
            }
        }
        return distinct;
    }

    /** The least bound that no more cells exceed than the row may list. */
    private static int leastBound(int[] cells, int[] met, int distinct, int frequency) {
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
