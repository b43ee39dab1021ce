package dev.cooccur.mining.emerging;

import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.DocSet;
import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.index.segment.SealedSegment;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermGatherer;
import dev.cooccur.sets.matrix.CountMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Adds one slice's counts to rows of pairs, each row in the cheapest way: from the matrix, by one intersection for each
 * pair, or by one pass over the forward lists of the row's documents.
 *
 * <p>Layered filters are of no use here. They bound a count from above, and only a bound from below on the baseline's
 * count could rule a pair out. Filters that are exact bitsets do speed up the intersections.
 */
final class RowCounter {
    private final Slice slice;
    private final DocSet hits;
    private final int[] numbers;
    private final PackedLists rows;
    private final int[] counts;
    private final @Nullable CountMatrix matrix;
    private final int termsPerDocument;
    private final TermGatherer gatherer = new TermGatherer();
    private int @Nullable [] together;

    /** {@code numbers} translates the rows' terms to the segment's, and {@code counts} has a place for each of their values. */
    RowCounter(Slice slice, DocSet hits, int[] numbers, PackedLists rows, int[] counts) {
        this.slice = slice;
        this.hits = hits;
        this.numbers = numbers;
        this.rows = rows;
        this.counts = counts;
        Segment segment = slice.segment();
        this.matrix = hits.size() == segment.documents() && segment instanceof SealedSegment sealed
                ? sealed.largeLists().matrix()
                : null;
        this.termsPerDocument = segment.forwardPostings() / segment.documents();
    }

    void add(int row) {
        int x = numbers[row];
        if (x == Segment.ABSENT) {
            return;
        }
        if (rows.length(row) > termsPerDocument) {
            scan(row, slice.intersect(x, hits).list());
            return;
        }
        DocSet documents = null;
        for (int pair = rows.starts()[row]; pair < rows.starts()[row + 1]; pair++) {
            int y = numbers[rows.values()[pair]];
            if (y == Segment.ABSENT) {
                continue;
            }
            if (matrix != null && Math.max(x, y) < matrix.size()) {
                counts[pair] += matrix.get(x, y);
            } else {
                documents = documents == null ? slice.intersect(x, hits) : documents;
                counts[pair] += slice.count(y, documents);
            }
        }
    }

    private void scan(int row, DocList documents) {
        if (together == null) {
            together = new int[slice.segment().terms()];
        }
        addToTermsOf(documents, together, 1);
        for (int pair = rows.starts()[row]; pair < rows.starts()[row + 1]; pair++) {
            int y = numbers[rows.values()[pair]];
            counts[pair] += y == Segment.ABSENT ? 0 : together[y];
        }
        addToTermsOf(documents, together, -1);
    }

    private void addToTermsOf(DocList documents, int[] totals, int amount) {
        gatherer.gather(slice.segment(), documents, (terms, length) -> {
            for (int i = 0; i < length; i++) {
                totals[terms[i]] += amount;
            }
        });
    }
}
