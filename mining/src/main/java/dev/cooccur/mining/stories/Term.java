package dev.cooccur.mining.stories;

import java.util.Arrays;

/** A term of the {@link History}, with the positions of the documents that hold it. */
final class Term {
    final String text;
    final TermKind kind;

    /** Scratch space for whoever compares documents: see {@link History#newMark}. */
    long mark;

    /** Scratch space that is valid while {@link #mark} is current. */
    int slot;

    // positions[retained, end) are kept for a rewind, and of those positions[start, end) are in the history.
    private long[] positions = new long[1];
    private int retained;
    private int start;
    private int end;

    Term(String text) {
        this.text = text;
        this.kind = TermKind.of(text);
    }

    int frequency() {
        return end - start;
    }

    Positions postings() {
        return new Positions(positions, start, end);
    }

    void append(long position) {
        if (end == positions.length) {
            positions = Arrays.copyOfRange(positions, retained, end + Math.max(2, (end - retained) / 2));
            start -= retained;
            end -= retained;
            retained = 0;
        }
        positions[end++] = position;
    }

    void removeNewest() {
        end--;
    }

    void expireOldest() {
        start++;
    }

    void restoreExpired() {
        start--;
    }

    void releaseExpired() {
        retained++;
    }

    boolean isUnused() {
        return retained == end;
    }
}
