package dev.cooccur.index.segment;

import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.file.FileOutput;
import java.util.Arrays;

/**
 * Continues each row of the matrix past its last column, where nearly all cells are small: the few that stand out are
 * listed, and two numbers bound the rest. If neither bound lets a term rank, the row alone answers a query.
 *
 * <p>One bound is on a cell's count. That is too loose for most scores, which a rare term can win with a count of three.
 * So the other is on its <em>strength</em>: the count squared, over the term's frequency. By the Cauchy-Schwarz inequality
 * a term's strength in several segments together is at most the sum of its strengths in each, so both bounds add up.
 */
public final class RowTails {
    /** Strengths are kept as whole numbers: times this, and rounded up. */
    public static final int STRENGTH_SCALE = 64;

    /** A row lists at most one cell for this many of its documents, which bounds their space by that of the postings. */
    private static final int DOCUMENTS_PER_LARGE_CELL = 5;

    private static final int DOCUMENTS_PER_STRONG_CELL = 3;

    /** Fewer documents are counted in less time than a row takes to read. */
    private static final int MIN_DOCUMENTS = 400;

    /** Enough for a top 100. */
    private static final int MAX_LARGE_CELLS = 640;

    private static final int MAX_STRONG_CELLS = 1024;

    private final ListedCells largest;
    private final ListedCells strongest;

    RowTails(FileInput in) {
        largest = new ListedCells(in);
        strongest = new ListedCells(in);
    }

    /** The cells by their counts. */
    public ListedCells largest() {
        return largest;
    }

    /** The cells that are not listed among the {@link #largest}, by {@link #scaledStrength}. */
    public ListedCells strongest() {
        return strongest;
    }

    public static int scaledStrength(int count, int frequency) {
        return (int) (((long) STRENGTH_SCALE * count * count + frequency - 1) / frequency);
    }

    static void write(FileOutput out, RankedLists lists, PackedLists forward, int rows) {
        PackedLists tails = withoutTermsBelow(rows, lists, forward);
        ListedCells.Writer largest = new ListedCells.Writer();
        ListedCells.Writer strongest = new ListedCells.Writer();
        int[] frequencies = new int[lists.terms()];
        Arrays.setAll(frequencies, term -> lists.postings(term).size());
        int[] cells = new int[frequencies.length];
        int[] keys = new int[cells.length];
        int[] met = new int[cells.length + 1];
        for (int row = 0; row < rows; row++) {
            int distinct = countRow(lists.postings(row), tails, cells, met);
            int documents = frequencies[row] < MIN_DOCUMENTS ? 0 : frequencies[row];
            for (int i = 0; i < distinct; i++) {
                keys[i] = cells[met[i]];
            }
            int room = Math.min(MAX_LARGE_CELLS, documents / DOCUMENTS_PER_LARGE_CELL);
            int bound = largest.addRow(met, keys, distinct, cells, room);
            for (int i = 0; i < distinct; i++) {
                keys[i] = keys[i] > bound ? 0 : scaledStrength(keys[i], frequencies[met[i]]);
            }
            room = Math.min(MAX_STRONG_CELLS, documents / DOCUMENTS_PER_STRONG_CELL);
            strongest.addRow(met, keys, distinct, cells, room);
            for (int i = 0; i < distinct; i++) {
                cells[met[i]] = 0;
            }
        }
        largest.write(out);
        strongest.write(out);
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
}
