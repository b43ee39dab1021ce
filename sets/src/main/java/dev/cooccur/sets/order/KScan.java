package dev.cooccur.sets.order;

import dev.cooccur.sets.Intersections;
import dev.cooccur.sets.SetForm;
import dev.cooccur.sets.Transpose;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Random;

/**
 * Orders documents in k clusters, so that a term's documents lie close together (Silvestri, Orlando and Perego's
 * k-scan; Boža, section 3). Each scan takes a centre and the unplaced documents most like it; the best of those left
 * over is the next centre. Likeness is Jaccard similarity over the &radic;N most frequent terms, for N postings in all.
 * The cost is k passes over the documents, and over the lists of each centre's terms.
 */
public final class KScan {
    private final int[][] documents;
    private final int[][] postings;
    /** How many of the frequent terms each document has. */
    private final int[] lengths;

    private final boolean[] placed;

    private KScan(int[][] documents) {
        this.documents = documents;
        long total = Arrays.stream(documents)
                .mapToLong(terms -> SetForm.requireAscending(terms).length)
                .sum();
        int frequent = (int) Math.sqrt((double) total);
        postings = Transpose.of(documents, frequent);
        lengths = Arrays.stream(documents)
                .mapToInt(terms -> Intersections.lowerBound(terms, 0, terms.length, frequent))
                .toArray();
        placed = new boolean[documents.length];
    }

    /**
     * Returns the documents' numbers in their new order.
     *
     * @param documents each document's terms, ascending, where terms are numbered from 0 by descending frequency
     * @param seed picks the first centre
     */
    public static int[] order(int[][] documents, int clusters, long seed) {
        if (clusters < 1) {
            throw new IllegalArgumentException("k-scan needs at least 1 cluster, not " + clusters);
        }
        int[] order = new int[documents.length];
        if (order.length == 0) {
            return order;
        }
        KScan scan = new KScan(documents);
        int clusterSize = (order.length - 1) / clusters + 1;
        order[0] = new Random(seed).nextInt(order.length);
        scan.placed[order[0]] = true;
        for (int centre = 0; centre < order.length - 1; centre += clusterSize) {
            scan.placeNearest(order, centre, Math.min(clusterSize, order.length - 1 - centre));
        }
        return order;
    }

    /** Fills the {@code count} places after {@code order[centre]}, the most similar document first. */
    private void placeNearest(int[] order, int centre, int count) {
        int centreLength = lengths[order[centre]];
        int[] shared = new int[documents.length];
        for (int i = 0; i < centreLength; i++) {
            for (int document : postings[documents[order[centre]][i]]) {
                shared[document]++;
            }
        }
        // A key is the similarity's bits above the inverted number, so that ties go to the earlier document.
        PriorityQueue<Long> nearest = new PriorityQueue<>();
        long weakest = -1;
        for (int document = 0; document < documents.length; document++) {
            int union = Math.max(1, centreLength + lengths[document] - shared[document]);
            long key = ((long) Float.floatToRawIntBits((float) shared[document] / union) << 32)
                    | (Integer.MAX_VALUE - document);
            if (key > weakest && !placed[document]) {
                nearest.add(key);
                if (nearest.size() > count) {
                    weakest = nearest.remove();
                }
            }
        }
        for (int at = centre + count; at > centre; at--) {
            order[at] = Integer.MAX_VALUE - nearest.remove().intValue();
            placed[order[at]] = true;
        }
    }
}
