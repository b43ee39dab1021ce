package dev.cooccur.index.segment;

/** Reads the terms of one document after another, in any order. It belongs to one thread. */
public final class ForwardCursor {
    private final PackedLists lists;
    private int start;

    ForwardCursor(PackedLists lists) {
        this.lists = lists;
    }

    /** Moves to a document, and returns the number of its terms. */
    public int read(int document) {
        start = lists.starts()[document];
        return lists.length(document);
    }

    /** A term of the document that was last {@link #read}. In a sealed segment they ascend. */
    public int term(int index) {
        return lists.values()[start + index];
    }
}
