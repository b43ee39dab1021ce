package dev.cooccur.index.segment;

import dev.cooccur.index.file.PackedArray;

/**
 * Hands out the terms of many documents, a block of documents at a time. It belongs to one thread.
 *
 * <p>Hits lie far apart, so each costs two cache misses, and a loop over one short list after another waits for every
 * one of them: it cannot predict where a list ends. Finding a block's lists, fetching them, copying them and counting
 * them in separate loops lets the misses overlap.
 */
public final class TermGatherer {
    /** Far more misses than a core keeps in flight. */
    private static final int BLOCK_DOCUMENTS = 128;

    /** Few enough for the first-level cache. Longer lists are handed out in pieces. */
    private static final int BLOCK_TERMS = 4096;

    private final int[] listStarts = new int[BLOCK_DOCUMENTS];
    private final int[] listEnds = new int[BLOCK_DOCUMENTS];
    private final int[] block = new int[BLOCK_TERMS + PackedArray.SLACK];

    /** Takes {@code terms[0..length)}, which it may overwrite. */
    public interface Sink {
        void accept(int[] terms, int length);
    }

    public void gather(Segment segment, DocList documents, Sink sink) {
        ForwardLists forward = segment.forwardLists();
        int[] values = documents.values();
        for (int first = documents.from(); first < documents.to(); first += BLOCK_DOCUMENTS) {
            int lists = Math.min(BLOCK_DOCUMENTS, documents.to() - first);
            for (int i = 0; i < lists; i++) {
                listStarts[i] = forward.start(values[first + i]);
                listEnds[i] = forward.start(values[first + i] + 1);
            }
            // Java has no prefetch: reading both ends of each list stands in for it, and the store keeps the reads.
            int ends = 0;
            for (int i = 0; i < lists; i++) {
                ends += forward.touch(listStarts[i]) + forward.touch(listEnds[i]);
            }
            block[0] = ends;
            copy(forward, lists, sink);
        }
    }

    private void copy(ForwardLists forward, int lists, Sink sink) {
        int filled = 0;
        for (int i = 0; i < lists; i++) {
            int from = listStarts[i];
            while (listEnds[i] - from > BLOCK_TERMS - filled) {
                forward.copy(from, BLOCK_TERMS - filled, block, filled);
                from += BLOCK_TERMS - filled;
                sink.accept(block, BLOCK_TERMS);
                filled = 0;
            }
            forward.copy(from, listEnds[i] - from, block, filled);
            filled += listEnds[i] - from;
        }
        sink.accept(block, filled);
    }
}
