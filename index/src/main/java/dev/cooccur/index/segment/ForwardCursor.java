package dev.cooccur.index.segment;

import dev.cooccur.index.file.PackedArray;

/** Reads the terms of one document after another, in any order. It belongs to one thread. */
public final class ForwardCursor {
    private final ForwardLists lists;
    private int[] terms = new int[32];

    ForwardCursor(ForwardLists lists) {
        this.lists = lists;
    }

    /** Moves to a document, and returns the number of its terms. */
    public int read(int document) {
        int start = lists.start(document);
        int length = lists.start(document + 1) - start;
        if (terms.length < length + PackedArray.SLACK) {
            terms = new int[2 * length];
        }
        lists.copy(start, length, terms, 0);
        return length;
    }

    /** A term of the document that was last {@link #read}. In a sealed segment they ascend. */
    public int term(int index) {
        return terms[index];
    }
}
