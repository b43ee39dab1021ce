package dev.cooccur.mining.top;

import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.PackedLists;

/**
 * Hands out the terms of many documents, a block of documents at a time.
 *
 * <p>Hits lie far apart, so each costs two cache misses, and a loop over one short list after another waits for every
 * one of them: it cannot predict where a list ends. Finding a block's lists, fetching them, copying them and counting
 * them in separate loops lets the misses overlap.
 */
final class TermGatherer {
    /** Far more misses than a core keeps in flight, and few enough terms for its first-level cache. */
    private static final int BLOCK_DOCUMENTS = 128;

    private final int[] listStarts = new int[BLOCK_DOCUMENTS];
    private final int[] listLengths = new int[BLOCK_DOCUMENTS];
    private int[] block = new int[0];

    /** Takes {@code terms[0..length)}, which it may overwrite. */
    interface Sink {
        void accept(int[] terms, int length);
    }

    void gather(DocList documents, PackedLists forward, Sink sink) {
        int[] starts = forward.starts();
        int[] values = documents.values();
        for (int first = documents.from(); first < documents.to(); first += BLOCK_DOCUMENTS) {
            int lists = Math.min(BLOCK_DOCUMENTS, documents.to() - first);
            int total = 0;
            for (int i = 0; i < lists; i++) {
                int document = values[first + i];
                listStarts[i] = starts[document];
                listLengths[i] = starts[document + 1] - starts[document];
                total += listLengths[i];
            }
            if (total > 0) {
                copy(forward.values(), lists, total);
                sink.accept(block, total);
            }
        }
    }

    private void copy(int[] terms, int lists, int total) {
        if (block.length < total) {
            block = new int[2 * total];
        }
        // Java has no prefetch: reading both ends of each list stands in for it, and the store keeps the reads.
        int ends = 0;
        for (int i = 0; i < lists; i++) {
            ends += terms[Math.min(listStarts[i], terms.length - 1)]
                    + terms[Math.max(listStarts[i] + listLengths[i] - 1, 0)];
        }
        block[0] = ends;
        for (int i = 0, filled = 0; i < lists; filled += listLengths[i++]) {
            System.arraycopy(terms, listStarts[i], block, filled, listLengths[i]);
        }
    }
}
