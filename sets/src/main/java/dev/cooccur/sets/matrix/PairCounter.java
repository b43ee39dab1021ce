package dev.cooccur.sets.matrix;

import dev.cooccur.sets.Intersections;
import java.util.Arrays;

/**
 * Counts all pairs of large lists by visiting the pairs within each document (Lahoti, Nicholson and Taneva, Algorithm
 * 1), in time proportional to the number of cells plus the sum of their counts.
 *
 * <p>The paper fills a dense square. Here rows are counted a band at a time and packed at once, so the working memory
 * is one band and three ints for each document.
 */
final class PairCounter {
    /** 1 MiB of counts, so that the scattered increments stay in the processor's cache. */
    static final int BAND_CELLS = 1 << 18;

    private final int[] terms;
    private final int size;
    /** For each document, the part of {@code terms} that holds its large lists whose rows are yet to be counted. */
    private final int[] from;

    private final int[] to;
    /** {@code terms[from[document]]}, kept apart so that a band passes over other documents without a cache miss. */
    private final int[] nextRow;

    PairCounter(int[] starts, int[] terms, int documents, int size) {
        this.terms = terms;
        this.size = size;
        from = Arrays.copyOf(starts, documents);
        to = new int[documents];
        nextRow = new int[documents];
        for (int document = 0; document < documents; document++) {
            to[document] = Intersections.lowerBound(terms, starts[document], starts[document + 1], size);
            moveTo(document, starts[document]);
        }
    }

    /** Returns the cells in the order of {@link Triangle}. Call it once. */
    FrameOfReference count(int bandCells) {
        int cells = Triangle.cells(size);
        FrameOfReference.Builder packed = new FrameOfReference.Builder(cells);
        int[] band = new int[Math.min(cells, Math.max(bandCells, size))];
        for (int row = 0; row < size; ) {
            int firstCell = Triangle.rowStart(size, row);
            do {
                row++;
            } while (row < size && Triangle.rowStart(size, row + 1) - firstCell <= band.length);
            for (int document = 0; document < nextRow.length; document++) {
                if (nextRow[document] < row) {
                    countDocument(document, row, band, firstCell);
                }
            }
            packed.add(band, 0, Triangle.rowStart(size, row) - firstCell);
            Arrays.fill(band, 0);
        }
        return packed.build();
    }

    private void countDocument(int document, int endRow, int[] band, int firstCell) {
        int end = to[document];
        int at = from[document];
        for (; at < end && terms[at] < endRow; at++) {
            int row = terms[at];
            int columnZero = Triangle.rowStart(size, row) - firstCell - row - 1;
            for (int other = at + 1; other < end; other++) {
                band[columnZero + terms[other]]++;
            }
        }
        moveTo(document, at);
    }

    private void moveTo(int document, int at) {
        from[document] = at;
        nextRow[document] = at < to[document] ? terms[at] : size;
    }
}
